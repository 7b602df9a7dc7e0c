using RelInvest.Studies;

IStudy[] studies =
[
    .. typeof(IStudy)
        .Assembly.GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(IStudy)))
        .Select(type => (IStudy)Activator.CreateInstance(type)!),
];
if (Array.Find(studies, study => study.Name == args.FirstOrDefault()) is not { } chosen)
{
    Console.Error.WriteLine($"Name a study: {string.Join(", ", studies.Select(study => study.Name).Order())}.");
    return 2;
}

chosen.Run(args[1..], Console.Out);
return 0;

using RelInvest.Numerics;
using RelInvest.Workflows;

namespace RelInvest.Workbench.Forms;

/// <summary>
/// A message for the field at a place such as <c>measures/0/requirement</c>; with no place, for the form.
/// </summary>
internal sealed record FieldError(string Place, string Message);

/// <summary>What was typed in a form: by each option's key, its words as they stand. A switch has "true".</summary>
internal sealed class Fields : Dictionary<string, string?[]?>
{
    public Fields() { }

    public Fields(IEnumerable<Setting> settings)
    {
        foreach (IGrouping<Option, Setting> given in settings.GroupBy(setting => setting.Option))
        {
            this[given.Key.Key] =
                given.Key.Kind == OptionKind.Switch ? ["true"] : [.. given.SelectMany(each => each.Words)];
        }
    }

    /// <summary>The words of a field, without blanks. Several numbers may stand in one, between spaces.</summary>
    public string[] WordsOf(string key, Option? option)
    {
        IEnumerable<string> words = (this.GetValueOrDefault(key) ?? []).OfType<string>();
        if (option?.Repetition == Repetition.Several)
        {
            words = words.SelectMany(word => word.Split(' '));
        }

        return [.. words.Select(word => word.Trim()).Where(word => word.Length > 0)];
    }

    /// <summary>The settings of these options, in their order, right or wrong.</summary>
    public IEnumerable<Setting> Given(IEnumerable<Option> options) =>
        from option in options
        let words = WordsOf(option.Key, option)
        where option.Kind == OptionKind.Switch ? words is ["true"] : words.Length > 0
        select new Setting(option, option.Kind == OptionKind.Switch ? [] : words);

    /// <summary>The settings of these options. Each one that is refused is entered among the errors instead.</summary>
    public List<Setting> SettingsOf(IEnumerable<Option> options, string place, List<FieldError> errors)
    {
        List<Setting> settings = [];
        foreach (Setting setting in Given(options))
        {
            try
            {
                setting.Option.Parse(setting.Words);
                settings.Add(setting);
            }
            catch (InvalidInputException refusal)
            {
                errors.Add(new FieldError($"{place}/{setting.Option.Key}", refusal.Message));
            }
        }

        return settings;
    }

    /// <summary>
    /// Enters an error for each filled field that is none of these options, since it would be ignored.
    /// </summary>
    public void RefuseOtherThan(IEnumerable<Option> options, string place, List<FieldError> errors) =>
        errors.AddRange(
            Keys.Except(options.Select(option => option.Key))
                .Where(key => WordsOf(key, null).Length > 0)
                .Select(key => new FieldError($"{place}/{key}", $"--{key} is not an option here."))
        );
}

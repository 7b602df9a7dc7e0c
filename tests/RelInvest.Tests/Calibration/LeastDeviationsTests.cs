using MathNet.Numerics.LinearAlgebra;
using RelInvest.Numerics;

namespace RelInvest.Tests.Calibration;

public class LeastDeviationsTests
{
    // The minimum lies where three rows or bounds meet, so trying every three is an independent answer. Small whole
    // numbers make many ties.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void FindsTheBestVertex(bool ties)
    {
        const int Rows = 8;
        var random = new RandomStream(11);
        var solver = new LeastDeviations(Rows, 3);
        for (int trial = 0; trial < 150; trial++)
        {
            double Value() => ties ? random.Next(-1, 3) : random.Normal();
            (double[] A, double Y)[] rows =
            [
                .. Enumerable.Range(0, Rows).Select(_ => (new[] { Value(), Value(), Value() }, Value())),
            ];
            double[] x = new double[3];
            for (int i = 0; i < Rows; i++)
            {
                (solver.Residuals[i], solver.Column(0)[i], solver.Column(1)[i], solver.Column(2)[i]) = (
                    -rows[i].Y,
                    rows[i].A[0],
                    rows[i].A[1],
                    rows[i].A[2]
                );
            }

            solver.Solve(Rows, x, [0, 0, -0.5], [double.PositiveInfinity, double.PositiveInfinity, 0.5]);

            double Sum(IList<double> at) => rows.Sum(row => Math.Abs(row.A.Select((a, j) => a * at[j]).Sum() - row.Y));
            (double[] A, double Y)[] planes =
            [
                .. rows,
                ([1, 0, 0], 0),
                ([0, 1, 0], 0),
                ([0, 0, 1], -0.5),
                ([0, 0, 1], 0.5),
            ];
            double best = (
                from i in Enumerable.Range(0, planes.Length)
                from j in Enumerable.Range(0, i)
                from k in Enumerable.Range(0, j)
                let vertex = Matrix<double>
                    .Build.DenseOfRowArrays(planes[i].A, planes[j].A, planes[k].A)
                    .Solve(Vector<double>.Build.Dense([planes[i].Y, planes[j].Y, planes[k].Y]))
                where
                    vertex.All(double.IsFinite)
                    && vertex[0] > -1e-12
                    && vertex[1] > -1e-12
                    && Math.Abs(vertex[2]) < 0.5 + 1e-12
                select Sum(vertex)
            ).Min();
            Assert.Equal(best, Sum(x), 1e-8);
        }
    }
}

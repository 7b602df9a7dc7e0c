using System.Text;
using RelInvest.Data.Meaning;
using RelInvest.Data.Shapes.Costs;
using RelInvest.Data.Sources;
using RelInvest.Numerics;

namespace RelInvest.Tests.Calibration;

/// <summary>
/// Invented values in the layouts of published indexes. By hand, prices in each rise by a tenth from 2023 to 2024.
/// </summary>
public class PriceIndexTests
{
    [Theory]
    [InlineData(
        "Table 10.1 - DEFLATORS,,,\n(Fiscal Year 2017 = 1.000),,,\nFiscal Year,GDP (in billions of dollars),GDP "
            + "(Chained) Price Index,Outlay Deflators\n"
            + "1976,\"1,786.1\",0.29,0.27\nTQ,471.7,0.30,0.28\n2023,\"26,973.8\",1.2,1.2\n"
            + "2024 estimate,\"28,255.4\",1.32,1.3\nNote: based on chained prices.,,,\n"
    )]
    [InlineData("observation_date,GDPDEF\n2023-01-01,99\n2023-04-01,101\n2024-01-01,109\n2024-04-01,111\n")]
    [InlineData(
        "Series Id:,CUUR0000SA0\n\nYear,Jan,Feb,Annual,HALF1\n2023,98,99,100,99\n2024,108,109,110,109\n2025,111,,,\n"
    )]
    [InlineData("Series ID,Year,Period,Value\nCU,2023,M01,99\nCU,2023,M02,101\nCU,2024,M01,110\n")]
    [InlineData("FY,Inflation Rate %,Raw Index,Weighted Index\nFY23,2.4%,0.5,0.52\nFY24,10%,0.55,0.59\n")]
    [InlineData(
        "Table 1.1.9. Implicit Price Deflators\nLine,,2022,2023,2024\n1,Gross domestic product,95.2,100.0,110.0\n"
    )]
    [InlineData("Year,2022,2023,2024\nIndex,95,100,110\n")]
    [InlineData("year;index\n2024;1,1\n2023;1,0\n")]
    [InlineData("year,inflation\n2023,2%\n2024,10%\n")]
    [InlineData("year,change (%)\n2023,2\n2024,10\n")]
    public void APublishedLayoutIsReadWithoutADoubt(string table)
    {
        var (levels, doubts) = Read(table);
        Near.Equal(1.1, levels[2024] / levels[2023]);
        Assert.Empty(doubts);
    }

    [Theory]
    [InlineData("year,index\n2022,2.1\n2023,4.5\n2024,2.9\n", "index_jumps")]
    [InlineData("year,factor\n2022,1.06\n2023,1.03\n2024,1\n", "index_falls")]
    public void WhatMayNotBeALevelOfPricesIsDoubted(string table, string code) =>
        Assert.Equal([code], Read(table).Doubts);

    [Theory]
    [InlineData(
        "FY,Procurement,Research\n2023,100,100\n2024,110,120\n",
        "--column index=Research gives prices that change by a factor of 1.20"
    )]
    [InlineData("year,index\n2023,100\n2023,101\n", "second value for 2023")]
    [InlineData("year,index\n2023,100\n2024,0\n", "index for 2024")]
    [InlineData("year,inflation\n2021,2%\n2024,3%\n", "no rate for 2023")]
    [InlineData("year,index\nfirst,100\nsecond,101\n", "no row has both")]
    public void AnUnusableIndexIsRefused(string table, string expected) =>
        Assert.Contains(expected, Assert.Throws<InvalidInputException>(() => Read(table)).Message);

    private static (SortedDictionary<int, double> Levels, string[] Doubts) Read(string table)
    {
        var file = new InputFile("index.csv", Encoding.UTF8.GetBytes(table));
        return (
            TableReader.Read(file, PriceIndexReader.Shape),
            [.. file.Remarks.Warnings.Where(warning => warning.DoubtsReading).Select(warning => warning.Code)]
        );
    }
}

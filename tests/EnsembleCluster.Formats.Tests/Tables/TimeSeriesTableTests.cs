using System.Globalization;
using EnsembleCluster.Formats.Tables;

namespace EnsembleCluster.Formats.Tests.Tables;

public class TimeSeriesTableTests
{
    [Theory]
    [InlineData("t,T\n0,1.5\n0.5,NA\n2,-3")]
    [InlineData("Day;site;T (°C)\n0;a;1,5\n0,5;a;\n2;a;-3")]
    [InlineData("A pond\n\ntime\tT\nd\t°C\n0\t1.5\n0.5\tNaN\n2\t-3\n\nSource: made up")]
    [InlineData("\"t\" \"T\"\n\"1\" 0 1.5\n\"2\" 0.5 NA\n\"3\" 2 -3")]
    [InlineData("t,T [K]\n2,-3\n0.5,\n0,1.5")]
    [InlineData("t,T\n0,1.5\n0,1.5\n0.5,NA\nt,T\n2,-3")]
    [InlineData("t,T,other\n0,1.5,1\n0.5,NA,1\n2,-3,1\n,,1")]
    [InlineData("date,T\n2004-02-28,1.5\n2004-02-28 12:00,NA\n2004-03-01,-3")]
    [InlineData("date,T\n2001-03-24T12:00Z,1.5\n2001-03-25T01:00:00+01:00,NA\n2001-03-26T14:00:00.000+0200,-3")]
    [InlineData("date;T\n01.02.2001 00:00;1,5\n01.02.2001 12:00;\n03.02.2001 00:00;-3")]
    [InlineData("date,T\n12/30/1999 12:00 PM,1.5\n12/31/1999 12:00 AM,NA\n1/1/2000 12:00 PM,-3")]
    [InlineData("date,T\n30-Dec-99 12:00,1.5\n30-Dec-99 24:00,NA\n01-Jan-00 12:00,-3")]
    [InlineData("date,T\n\"Sept 30, 2001\",1.5\n\"Sept 30, 2001 12:00\",NA\n2nd October 2001,-3")]
    [InlineData("date,time,T\n2001-01-01,00:00,1.5\n2001-01-01,12:00,NA\n2001-01-03,00:00,-3")]
    [InlineData("timestamp,T\n200101310000,1.5\n200101311200,NA\n200102020000,-3")]
    [InlineData("date,T\n36892,1.5\n36892.5,NA\n36894,-3")]
    public void A_series_is_the_same_however_it_is_written(string text)
    {
        var series = Read(text);

        Assert.Equal([0, 0.5, 2], series.Times);
        Assert.Equal([1.5, double.NaN, -3], series.Values);
    }

    [Theory]
    [InlineData("2004-01", "2004-03", null, 60)]
    [InlineData("Jan 2004", "Mar 2004", null, 60)]
    [InlineData("200401", "200403", null, 60)]
    [InlineData("01/01/2001", "13/01/2001", null, 12)]
    [InlineData("01/01/2001", "01/13/2001", null, 12)]
    [InlineData("01/01/2001", "01/01/2002", null, 365)]
    [InlineData("01/01/2001", "01/02/2001", DateOrder.Dmy, 31)]
    [InlineData("01/01/2001", "01/02/2001", DateOrder.Mdy, 1)]
    [InlineData("01.01.2001", "01.02.2001", DateOrder.Mdy, 1)]
    [InlineData("01-01-01", "01-01-13", DateOrder.Ymd, 12)]
    public void Dates_are_days_apart(string first, string second, DateOrder? order, double days) =>
        Assert.Equal([0, days], Read($"date,T\n{first},1\n{second},2", new("T") { Dates = order }).Times);

    [Theory]
    [InlineData("date,T\n01/01/2001,1\n01/02/2001,2", "row 2, column 1: dates such as '01/01/2001' are ambiguous")]
    [InlineData("date,T\n01-01-01,1\n01-01-13,2", "or with the year first. Write them as 2001-01-31. Set dates to")]
    [InlineData("date,T\n13/01/2001,1\n01/14/2001,2", "row 3, column 1: there is no such day as '01/14/2001', read")]
    [InlineData("date,T\n2001-02-28,1\n2001-02-29,2", "row 3, column 1: there is no such day as '2001-02-29'.")]
    [InlineData("date,T\n20010228,1\n20010229,2", "row 3, column 1: there is no such day as '20010229'.")]
    [InlineData("date,T\n2001-02-28,1\n5,2", "row 3, column 1: '5' is a number among dates")]
    [InlineData("date,T\nJan-01,1\nFeb-01,2", "row 2, column 1: 'Jan-01' is neither a number nor a date")]
    [InlineData("date,T\n2001-01-01 25:00,1", "is neither a number nor a date")]
    [InlineData("date,T\n2001-01-01 01:00Z,1\n2001-01-01 02:00,2", "row 3, column 1: '2001-01-01 02:00' has no time")]
    [InlineData("t,T\n0,1\n1,2\n1,3\n2,4", "row 4, column 1: the time '1' is in row 3 too, with another value")]
    [InlineData("t,T\n0,1\n2,2\n1,3\n3,4", "row 4, column 1: the time '1' is out of order, after '2' in row 3")]
    [InlineData("t,T\n0,1\nNA,2\n2,3", "row 3, column 1: this row has a value and no time")]
    [InlineData("t,T\n0,1\n1,<0.5", "row 3, column 2: '<0.5' is not a number")]
    [InlineData("t,T\n0,1,5\n1,2,5", "likely from decimal commas")]
    [InlineData("t,T\n0,NA\n1,NA", "row 1, column 2: the column 'T' has no values")]
    [InlineData("t,celsius\n0,1\n1,2", "there is no column 'T' of values. The headings in row 1 are 't', 'celsius'")]
    [InlineData("year,day,T\n2001,1,1\n2001,2,2", "it is not clear which column holds the times")]
    public void What_could_be_misread_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("1\n1,-9999", true)]
    [InlineData("-80\n1,-99", false)]
    public void A_mark_for_a_missing_value_is_warned_of(string values, bool isWarned)
    {
        var remarks = new Remarks();

        TimeSeriesTable.Read(Files.Text($"t,T\n0,{values}"), new("T"), remarks);

        Assert.Equal(isWarned, remarks.Warnings.Any(warning => warning.Contains("(row 3, column 2) was read as a")));
    }

    [Fact]
    public void A_workbook_keeps_the_time_of_day_on_whichever_sheet_has_the_series()
    {
        var series = TimeSeriesTable.Read(Files.Sample("logger.xlsx"), new("T"), new());

        Assert.Equal([0, 0.25, 0.5, 1], series.Times);
        Assert.Equal([4.5, 6, 9.25, 5], series.Values);
        Assert.Equal(new DateTime(2001, 5, 1), series.FirstDate);
    }

    [Theory]
    [InlineData("yyyy-MM-dd HH:mm")]
    [InlineData("dd/MM/yyyy HH:mm")]
    [InlineData("M/d/yyyy h:mm tt")]
    [InlineData("dd.MM.yy HH:mm")]
    [InlineData("MM/dd/yy HH:mm")]
    [InlineData("yy-MM-dd HH:mm")]
    [InlineData("ddd d MMM yyyy HH:mm:ss")]
    public void Random_dates_are_read_rightly_or_called_ambiguous(string layout)
    {
        var random = new Random(1);
        var read = 0;
        for (var table = 0; table < 100; table++)
        {
            var first = new DateTime(1990, 1, 1).AddHours(random.Next(200_000));
            var spacing = new[] { 1, 24, 168, 730 }[random.Next(4)];
            int[] hours = [.. Enumerable.Range(0, random.Next(2, 60)).Select(row => row * spacing)];
            var rows = hours.Select(hour => first.AddHours(hour).ToString(layout, CultureInfo.InvariantCulture));
            try
            {
                var times = Read($"date;T\n{string.Concat(rows.Select(date => $"{date};1\n"))}").Times;
                Assert.Equal(hours.Select(hour => hour / 24.0), times);
                read++;
            }
            catch (BadInputException refusal)
            {
                Assert.Contains("are ambiguous", refusal.Message);
            }
        }

        Assert.InRange(read, 30, 100);
    }

    [Fact]
    public void No_damage_gives_anything_but_rising_times_or_a_refusal()
    {
        string[] tables =
        [
            "t,T\n0,1.5\n0.5,NA\n2,-3\n",
            "date;T\n30.12.2001 00:00;1,5\n31.12.2001 12:00;\n03.01.2002 24:00;-3\n",
            "date,time,T\n20010101,00:00Z,1\n20010101,1:00 PM+01:00,2\n20010102,00:00Z,3\n",
            "date\tT\n1 Jan 01\t1\n2 Feb 01\t2\n",
        ];
        string[] scraps = ["\n", ",", ";", ":", "/", "-", ".", " ", "\"", "0", "99", "9999", "e308", "NA", "Jan", ""];
        var random = new Random(2);
        var refused = 0;
        for (var trial = 0; trial < 4_000; trial++)
        {
            var text = random.Damage(random.Damage(tables[trial % tables.Length], scraps, 3), scraps, 3);
            var failure = Record.Exception(() =>
            {
                var times = Read(text).Times;
                Assert.Equal(times.Order().Distinct(), times);
            });
            Assert.True(failure is null or BadInputException, $"{failure}\n{text}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 1_000, 3_900);
    }

    private static TimeSeries Read(string text, TimeSeriesOptions? options = null) =>
        TimeSeriesTable.Read(Files.Text(text), options ?? new("T"), new());
}

using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Tests.Recordings.Events;

/// <summary>Each table is written with '|' between its lines, and is of an hour that began at 23:55.</summary>
public sealed class LabelMeaningTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("onset,duration,what|20,30,eyes closed|350,100,Seizure")]
    [InlineData("start,end,label|0,350,0|350,450,1|450,3600,0")]
    [InlineData("start,end,artifact,is_seizure|20,50,TRUE,FALSE|350,400,FALSE,TRUE|400,450,FALSE,TRUE")]
    [InlineData("time,seizure|0,0|350,1|450,0")]
    [InlineData("start,end,type,notes|350,450,seizure,fell|900,950,artifact,seizure on the video")]
    [InlineData("start,end,type,notes|350,450,event,seizure|900,950,event,chewing")]
    [InlineData("start,end,trial_type,seizure_type|350,450,seizure,focal|900,950,eyes open,n/a")]
    [InlineData("start,end,type,confirmed|350,450,seizure,yes|900,950,seizure,no")]
    [InlineData("No,patient,start,end,channel|1,chb01,350,450,F7")]
    [InlineData("Seizure number,start,end|3,350,450")]
    [InlineData("onset,duration,trial_type|350,n/a,SeizureOnset|380,0,blink|450,n/a,SeizureOffset")]
    [InlineData("onset,duration,trial_type|350,0,EEG sz onset|360,0,clinical sz onset|450,0,sz_end")]
    [InlineData("time,event,phase|350,seizure,start|450,seizure,stop|900,artifact,start|950,artifact,stop")]
    [InlineData("channel,start_time,stop_time,label|FP1-F7,0,350,bckg|FP1-F7,350,440,cpsz|F7-T3,352,450,cpsz")]
    [InlineData("start (clock),end|00:00:50,00:02:30")]
    [InlineData("start,duration|12:00:50 AM,1:40")]
    [InlineData("start,end|2024-03-02T00:00:50,2024-03-02T00:02:30")]
    [InlineData("onset,duration,description|1970-01-01 00:05:50.000,100,seizure")]
    [InlineData("start,end,label|350,450,yes|900,950,no")]
    [InlineData("start,end,seizure|350,450,1|900,950,|1000,1100,?")]
    [InlineData("seizure_start,seizure_end,notes|350,450,blinking and chewing|900,950,false alarm")]
    [InlineData("onset,duration,type|350,0,seizure onset; lights off|450,0,focal onset seizure end")]
    public void One_seizure_is_read(string table)
    {
        Seizure seizure = Assert.Single(Read(table).Seizures);

        Assert.Equal((350, 450), (seizure.Onset, seizure.End));
    }

    [Theory]
    [InlineData("onset,duration,stage|20,30,W|350,100,N2")]
    [InlineData("onset,duration,foo|20,30,3|350,100,7")]
    [InlineData("onset,duration,artifact|20,30,0|350,100,1")]
    [InlineData("onset,duration,seizure_probability|20,30,0.01|350,100,0.02")]
    [InlineData("onset,duration,channel_status|350,100,bad")]
    [InlineData("onset,duration,notes|350,100,electrode fixed")]
    [InlineData("onset,duration,type|350,100,possible seizure")]
    [InlineData("onset,duration,type|450,0,seizure end")]
    public void What_nothing_calls_a_seizure_is_left_out_with_one_warning(string table)
    {
        EventList list = Read(table);

        Assert.Empty(list.Seizures);
        Assert.Contains("not counted", Assert.Single(list.Warnings));
    }

    [Theory]
    [InlineData("start,end,label|350,450,1|450,500,0", "taken to mark a seizure")]
    [InlineData("onset,duration,trial_type|350,100,n/a", "all are taken to be seizures")]
    [InlineData("start,end|23:58:00,23:59:00", "read as times of day")]
    [InlineData("start,end|5:50,7:30", "since the recording began")]
    [InlineData("file,start,end|a.edf,350,450|b.edf,900,950", "names 2 files")]
    [InlineData("start,end|5/6/1999 00:00:50,5/6/1999 00:02:30|6/6/1999 00:10:00,6/6/1999 00:11:00", "its dates do not fit")]
    public void What_is_assumed_is_said(string table, string warning) => Assert.Contains(warning, Assert.Single(Read(table).Warnings));

    [Theory]
    [InlineData("start,end|02/03/2024 00:00:50,02/03/2024 00:02:30|02/03/2024 23:59:00,03/03/2024 00:01:00")]
    [InlineData("start,end|3/2/24 12:00:50 AM,3/2/24 12:02:30 AM|3/2/24 11:59:00 PM,3/3/24 12:01:00 AM")]
    [InlineData("date,start (clock),end|2024-03-02,00:00:50,00:02:30|2024-03-02,23:59:00,00:01:00")]
    public void A_date_puts_a_seizure_on_its_own_day(string table) => Assert.Equal([new(350, 100), new(86_640, 120)], Read(table).Seizures);

    [Theory]
    [InlineData(true, "seizure with postictal confusion|Seizure after medication|seizure, button pressed|focal seizure, no fall|GTCS|fnsz|ictal|tonic-clonic|focal")]
    [InlineData(false, "focal slowing|post-ictal|Non_Seizure|seizure-free|no electrographic or clinical seizure|seizure?|seizure medication|absence of alpha|hypnic myoclonic jerk")]
    [InlineData(false, "seizure did not occur|seizure not confirmed|seizure: absent|recovery from seizure|asks about a seizure")]
    public void Words_are_read_as_a_clinician_means_them(bool areSeizures, string texts) =>
        Assert.All(texts.Split('|'), text => Assert.Equal(areSeizures, SeizureWords.NamesSeizure(text)));

    [Fact]
    public void Times_of_day_are_refused_if_the_start_is_not_known()
    {
        File.WriteAllText(_scratch.PathOf("a.csv"), "start,end\n9:05:50 PM,9:07:30 PM\n");

        Assert.Contains("Recording start: 21:00:00", Assert.Throws<BadInputException>(() => EventsFile.Read(_scratch.PathOf("a.csv"))).Message);
    }

    private EventList Read(string table)
    {
        File.WriteAllText(_scratch.PathOf("a.csv"), table.Replace('|', '\n'));
        return EventsFile.Read(_scratch.PathOf("a.csv"), new DateTime(2024, 3, 1, 23, 55, 0), 3600);
    }
}

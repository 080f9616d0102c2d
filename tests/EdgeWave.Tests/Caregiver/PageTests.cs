namespace EdgeWave.Tests.Caregiver;

/// <summary>Runs the page's own tests, which are in caregiver/test.</summary>
public class PageTests
{
    [SkippableFact]
    public void The_logic_passes_its_tests() => PageFolder.Test("logic");

    [SkippableFact]
    public void Every_screen_works_in_chromium()
    {
        Needs.Program("chromium");
        PageFolder.Test("browser/screens.test.ts");
    }

    [SkippableFact]
    public void The_label_the_code_and_the_passkey_work_in_chromium()
    {
        Needs.Program("chromium");
        PageFolder.Test("browser/access.test.ts");
    }

    [SkippableFact]
    public void The_page_works_with_the_simulated_device()
    {
        Needs.Program("chromium");
        PageFolder.Test("browser/live.test.ts");
    }

    [SkippableFact]
    public void A_real_seizure_sounds_the_alarm_in_chromium()
    {
        Needs.Program("chromium");
        Needs.Shared("eeg/michigan");
        PageFolder.Test("browser/realSeizure.test.ts");
    }
}

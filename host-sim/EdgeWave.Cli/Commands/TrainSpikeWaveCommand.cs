using System.CommandLine;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Training.SpikeWave;

namespace EdgeWave.Cli.Commands;

internal sealed class TrainSpikeWaveCommand : EdgeWaveCommand
{
    private readonly Argument<string> _folder = new("FOLDER")
    {
        Description = "Recordings and their events. Marked discharges join the default model; with none marked, synthetic ones make a new model.",
    };

    private readonly ModelOutputOptions _output = new();
    private readonly RecordingOptions _recording = new();

    public TrainSpikeWaveCommand(Terminal terminal)
        : base(terminal, "spike-wave", "Builds the spike-and-wave neighbour table, or adds a wearer's discharges to it.", "edgewave train spike-wave marked/ --out wearer.ewm")
    {
        Add(_folder);
        _output.AddTo(this);
        _recording.AddTo(this);
    }

    protected override void Run(ParseResult arguments)
    {
        Catalogue catalogue = Catalogue.Of(arguments.GetRequiredValue(_folder));
        (string path, string? sourcePath) = _output.Read(arguments, [catalogue]);
        Terminal.Note(catalogue.Summary);
        catalogue.Remarks.ToList().ForEach(Terminal.Warn);

        SpikeWaveTraining training = Terminal.WithProgress(
            "Reading", progress => SpikeWaveTrainer.Train(catalogue.Entries, _recording.Read(arguments), Terminal.Warn, progress));
        byte[] file = training.Model.ToFile();
        AtomicFile.WriteBytes(path, file);
        if (sourcePath is not null)
        {
            AtomicFile.WriteText(sourcePath, training.Model.ToSource());
        }

        if (WantsJson(arguments))
        {
            PrintJson(training, path, file.Length);
        }
        else
        {
            Print(training, path, file.Length);
        }
    }

    private void PrintJson(SpikeWaveTraining training, string path, int bytes) => Terminal.PrintJson(new
    {
        Model = path,
        Bytes = bytes,
        training.Model.Rows,
        Discharges = training.IsPersonal ? "marked" : "synthetic",
        training.DischargeWindows,
        training.BackgroundWindows,
        CrossValidated = new { training.Sensitivity, training.Specificity },
    });

    private void Print(SpikeWaveTraining training, string path, int bytes)
    {
        Terminal.Print(training.IsPersonal
            ? "Every marked event was taken for a spike-and-wave discharge and added to the default model."
            : "Nothing is marked, so synthetic discharges were laid over the recordings. The figures say nothing of real ones.");
        Terminal.Print("The vote alone, cross-validated:");
        Terminal.Print($"  {training.Sensitivity:P0} right of {training.DischargeWindows} windows of discharges");
        Terminal.Print(training.Specificity is { } specificity
            ? $"  {specificity:P0} right of {training.BackgroundWindows} windows of background"
            : "  the recordings hold no background");
        Terminal.Print($"Wrote {path}: {training.Model.Rows} rows, {bytes} bytes. Use it with --model.");
    }
}

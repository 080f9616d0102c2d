using EdgeWave.Core.Models;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device.Link;

public class ModelUploadTests
{
    private static readonly byte[] Old = Model(ModelKind.Personal, 1, 400);
    private static readonly byte[] New = Model(ModelKind.Personal, 2, 400);

    private readonly ScriptedBoard _board = new();
    private readonly Phone _phone;

    public ModelUploadTests()
    {
        _phone = new Phone(_board);
        Assert.Equal(ResultCode.Ok, _phone.Upload(Old));
    }

    [Fact]
    public void The_largest_model_of_every_kind_is_run_and_stored_and_can_be_replaced()
    {
        foreach (int seed in new[] { 3, 4 })
        {
            var models = Enum.GetValues<ModelKind>().ToDictionary(kind => kind, kind => Model(kind, seed, ModelFile.MaxWearableBytes));
            Assert.All(models.Values, model => Assert.Equal(ResultCode.Ok, _phone.Upload(model)));
            Restart();

            Assert.Equal(models, _board.RunningModels);
            Assert.Equal(0b1111, _phone.Ask(CommandBytes.Hello(), MessageType.Info)[0][18]);
        }
    }

    [Fact]
    public void A_refused_model_leaves_the_old_one_running_and_stored()
    {
        byte[] damaged = [.. New];
        damaged[100] ^= 1;
        foreach ((byte[] file, ModelProblem problem) in new[]
        {
            (damaged, ModelProblem.Damaged), (New[..200], ModelProblem.Truncated), (new byte[64], ModelProblem.NotAModel),
            (ModelFile.Wrap(ModelKind.Personal, []), ModelProblem.Malformed),
        })
        {
            Assert.Equal(ResultCode.ModelRefused, _phone.Upload(file));
            Assert.Equal((byte)problem, _phone.Last(MessageType.Result)[5]);
            AssertRunsAndKeeps(Old);
        }
    }

    [Fact]
    public void A_model_that_cannot_be_stored_is_not_run()
    {
        _phone.SendModel(Model(ModelKind.Personal, 2, 375));
        _board.Flash.IsBroken = true;

        Assert.Equal(ResultCode.StorageFailed, _phone.Tell(CommandBytes.ModelCommit(_phone.NextToken)));
        _board.Flash.IsBroken = false;
        AssertRunsAndKeeps(Old);
    }

    [Fact]
    public void A_chunk_that_is_damaged_out_of_turn_or_past_the_end_is_not_taken()
    {
        _phone.Tell(CommandBytes.ModelBegin(_phone.NextToken, 40));
        byte[] first = CommandBytes.ModelChunk(0, New.AsSpan(0, 15));
        int ProgressAfter(byte[] chunk) => BitConverter.ToUInt16(_phone.Ask(chunk, MessageType.ModelProgress).Single(), 1);

        Assert.Equal(ResultCode.Malformed, _phone.Tell([.. first[..5], (byte)(first[5] ^ 4), .. first[6..]]));
        Assert.Equal(0, ProgressAfter(CommandBytes.ModelChunk(15, New.AsSpan(15, 15))));
        Assert.Equal([15, 15], [ProgressAfter(first), ProgressAfter(first)]);
        Assert.Equal(ResultCode.OutOfRange, _phone.Tell(CommandBytes.ModelChunk(30, New.AsSpan(30, 15))));
    }

    [Fact]
    public void A_power_cut_at_any_byte_of_an_upload_leaves_the_old_model_or_the_new()
    {
        var outcomes = new List<bool>();
        for (bool wasCut = true; wasCut;)
        {
            var board = new ScriptedBoard(new BoardOptions { Flash = _board.Flash.Copy() });
            var phone = new Phone(board);
            board.Flash.CutPowerAfterBytes(outcomes.Count);
            phone.SendModel(New);
            phone.Ask(CommandBytes.ModelCommit(phone.NextToken), MessageType.Result);
            wasCut = !board.IsPowered;
            board.PowerOn();

            Assert.Contains(board.RunningModels[ModelKind.Personal], new[] { Old, New });
            outcomes.Add(board.RunningModels[ModelKind.Personal].SequenceEqual(New));
        }

        Assert.InRange(outcomes.IndexOf(true), New.Length, New.Length + 50);
        Assert.Equal(outcomes.Order(), outcomes);
    }

    [Fact]
    public void A_stored_model_that_has_rotted_is_reported_and_the_watch_goes_on()
    {
        _board.Flash.Files["model1"][50] ^= 1;
        Restart();

        Assert.Equal((EdgeWave.Device.DeviceState.Ok, StatusMarks.ModelNotLoaded), (_phone.Status.State, _phone.Status.Flags));
        Assert.Equal((int)ModelProblem.Damaged, _phone.Download(EventKind.Model)[^1].Value);
        _phone.Upload(New);
        _board.Run(1);
        Assert.Equal(StatusMarks.None, _phone.Status.Flags);
    }

    private static byte[] Model(ModelKind kind, int seed, int fileBytes)
    {
        byte[] payload = new byte[fileBytes - ModelFile.HeaderBytes - ModelFile.ChecksumBytes];
        new Random(seed).NextBytes(payload);
        return ModelFile.Wrap(kind, payload);
    }

    private void AssertRunsAndKeeps(byte[] model)
    {
        Assert.Equal(model, _board.RunningModels[ModelKind.Personal]);
        Restart();
        Assert.Equal(model, _board.RunningModels[ModelKind.Personal]);
    }

    private void Restart() => _phone.RestartDevice(4);
}

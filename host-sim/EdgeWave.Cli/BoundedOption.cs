using System.CommandLine;
using System.Numerics;
using EdgeWave.Recordings;

namespace EdgeWave.Cli;

/// <summary>A number with a default, which is refused outside its range.</summary>
internal sealed class BoundedOption<T> : Option<T>
    where T : struct, INumber<T>
{
    private readonly T _least;
    private readonly T _most;

    public BoundedOption(string name, string unit, T usual, T least, T most, string description)
        : base(name)
    {
        (_least, _most) = (least, most);
        (HelpName, Description, DefaultValueFactory) = (unit, description, _ => usual);
    }

    public T Read(ParseResult arguments) => arguments.GetValue(this) is var value && value >= _least && value <= _most
        ? value
        : throw new BadInputException($"{Name} must be from {_least} to {_most}, not {value}");
}

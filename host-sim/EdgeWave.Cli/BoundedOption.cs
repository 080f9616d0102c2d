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

    public static T Within(Option option, T value, T least, T most) =>
        value >= least && value <= most ? value : throw new BadInputException($"{option.Name} must be from {least} to {most}, not {value}");

    public T Read(ParseResult arguments) => Within(this, arguments.GetValue(this), _least, _most);
}

using Synth;

using var mixer = new Mixer { limit = 14 };
// The mixer takes a unique_ptr, so it owns both voices from here on.
mixer.add(new Square(period: 4));
mixer.add(new Ramp());
Console.WriteLine($"{string.Join(" + ", mixer.names())}: {string.Join(' ', mixer.render(8))}");

try
{
    mixer.add(new Square(period: 1));
}
catch (CppException error)
{
    Console.WriteLine($"{error.NativeType}: {error.Message}");
}

sealed class Ramp : Voice
{
    public override string name() => "ramp";

    public override void play(Span<int> samples)
    {
        for (int i = 0; i < samples.Length; i++) samples[i] += i;
    }
}

#include "synth.hpp"

#include <algorithm>
#include <stdexcept>

namespace synth {

Square::Square(int period, int level) : period(period), level(level)
{
    if (period < 2) throw std::invalid_argument("a period needs two samples");
}

void Square::play(int *samples, size_t count)
{
    for (size_t i = 0; i < count; i++) samples[i] += int(i % period) < period / 2 ? level : -level;
}

std::vector<std::string> Mixer::names() const
{
    std::vector<std::string> all;
    for (auto &voice : voices) all.push_back(voice->name());
    return all;
}

std::vector<int> Mixer::render(size_t count)
{
    std::vector<int> samples(count);
    for (auto &voice : voices) voice->play(samples.data(), count);
    if (limit)
        for (int &sample : samples) sample = std::clamp(sample, -*limit, *limit);
    return samples;
}

}

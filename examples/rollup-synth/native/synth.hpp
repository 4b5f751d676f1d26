#pragma once
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace synth {

/// A source of samples.
class Voice {
public:
    virtual ~Voice() = default;
    virtual std::string name() const = 0;
    /// Adds this voice to the samples.
    virtual void play(int *samples, size_t count) = 0;
};

class Square : public Voice {
public:
    /// Throws if the period is shorter than two samples.
    explicit Square(int period, int level = 10);
    std::string name() const override { return "square"; }
    void play(int *samples, size_t count) override;

private:
    int period, level;
};

class Mixer {
public:
    void add(std::unique_ptr<Voice> voice) { voices.push_back(std::move(voice)); }
    std::vector<std::string> names() const;
    std::vector<int> render(size_t count);

    /// The loudest sample that render() gives, if there is a limit.
    std::optional<int> limit;

private:
    std::vector<std::unique_ptr<Voice>> voices;
};

}

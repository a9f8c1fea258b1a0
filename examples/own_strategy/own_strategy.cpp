#include <iostream>
#include <isdcu/adversary/constructions/catalogue.hpp>
#include <isdcu/core/referee.hpp>
#include <isdcu/core/score.hpp>

namespace {

class NewestFit final : public isdcu::Strategy {
public:
    isdcu::MachineId place(const isdcu::View& view) override {
        return view.best_available([](const isdcu::Machine& machine) { return machine.id; });
    }
};

}  // namespace

int main() {
    NewestFit strategy;
    const auto adversary = isdcu::make_construction("theorem3", {.n = 50});
    const isdcu::Transcript result = isdcu::score(isdcu::play(*adversary, strategy), {.deadline = isdcu::Deadline(10)});
    std::cout << "cost " << result.game.cost << ", optimum " << result.opt.lower << ".." << result.opt.upper << '\n';
}

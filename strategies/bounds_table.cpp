#include "isdcu/strategies/bounds.hpp"

namespace isdcu {

// Of two equal bounds the earlier is cited, so the paper's come first and the files last.
const std::vector<Bound>& bounds_table() {
    using enum Claim;
    using enum JobClass;
    using enum Cited;
    constexpr std::string_view kAny = kEveryDeterministic, kCoins = kEveryRandomised;
    constexpr std::optional<Setting> kBlind = Setting::NonClairvoyant, kSeeing = Setting::Clairvoyant, kBoth;
    constexpr bool kPaper = true;
    const auto ratio = [](Cost above, Cost below = 1) { return Formula{0, above, 0, below}; };
    const auto linear = [](Cost slope, Cost constant = 0) { return Formula{slope, constant}; };
    // Algorithms, claim, formula, setting, {least g, most g, multiple of}, jobs, source.
    static const std::vector<Bound> rows{
        {{kAny}, Lower, ratio(2), kBlind, {1, 1}, Short, {Theorem, "3", kPaper}},
        {{kAny}, Lower, ratio(3, 2), kBoth, {1, 1}, Short, {Theorem, "4", kPaper}},
        {{kAny}, Lower, linear(1), kBlind, {}, Any, {Corollary, "1", kPaper}},
        {{kAny}, Lower, linear(1), kBoth, {}, Any, {Corollary, "2", kPaper}},
        {{"least-idle:*", "expire-latest"}, Lower, ratio(2), kBoth, {1, 1}, Short, {Figure, "12", kPaper}},
        {{"expire-earliest"}, Unbounded, {}, kBoth, {}, Short, {Theorem, "5", kPaper}},
        {{"always-new"}, Unbounded, {}, kBoth, {}, Short, {Section, "3.3", kPaper}},
        {{"fit-first:*"}, Upper, linear(2, 2), kBoth, {}, Any, {Theorem, "6", kPaper}},
        {{"expire-latest"}, Upper, ratio(2), kBlind, {1, 1}, Any, {Theorem, "7", kPaper}},
        {{"expire-latest"}, Upper, linear(1, 2), kBlind, {}, Any, {Theorem, "7", kPaper}},
        {{"expire-latest"}, Upper, ratio(2), kSeeing, {1, 1}, Any, {Theorem, "8", kPaper}},
        {{"expire-latest"}, Upper, ratio(5, 2), kSeeing, {2, 2}, Any, {Theorem, "8", kPaper}},
        {{"expire-latest"}, Upper, linear(1), kSeeing, {3}, Any, {Theorem, "8", kPaper}},
        {{"least-idle:*"}, Upper, ratio(2), kBoth, {1, 1}, Any, {Theorem, "9", kPaper}},
        {{"least-idle:*"}, Upper, ratio(5, 2), kBoth, {2, 2}, Any, {Theorem, "9", kPaper}},
        {{"least-idle:*"}, Upper, linear(1), kBoth, {3}, Any, {Theorem, "9", kPaper}},
        {{"least-idle:*"}, Upper, ratio(3), kBoth, {}, Short, {Theorem, "10", kPaper}},

        {{"least-idle:*"}, Upper, {.slope = 1, .floor = 2}, kBoth, {}, Any, {Theorem, "A"}},
        {{"expire-latest"}, Upper, {.slope = 1, .floor = 2}, kSeeing, {}, Any, {Theorem, "A"}},
        {{"first-fit", "best-fit"}, Upper, linear(1, 2), kBoth, {}, Any, {Theorem, "B"}},
        {{"fit-first", "fit-first:first-fit"}, Upper, linear(1, 2), kBoth, {}, Any, {Theorem, "B"}},
        {{"move-to-front", "nearest-departure"}, Upper, linear(1, 2), kBoth, {}, Any, {Theorem, "B"}},
        {{kCoins}, Lower, linear(1), kBlind, {}, Any, {Theorem, "C"}},
        {{kCoins}, Lower, ratio(3, 2), kBoth, {1, 1}, Short, {Theorem, "D"}},
        {{kCoins}, Lower, linear(1), kBoth, {2}, Any, {Theorem, "E"}},
        {{"expire-latest"}, Upper, linear(1, 1), kBlind, {}, Any, {Theorem, "F"}},
        {{"worst-fit"}, Upper, linear(3), kBoth, {}, Any, {Theorem, "G"}},
        {{"random-fit"}, Upper, linear(5, 3), kBoth, {}, Any, {Theorem, "H"}},
        {{"worst-fit"}, Lower, linear(2), kBoth, {2}, Short, {Script, "spreading"}},
        {{"next-fit"}, Unbounded, {}, kBoth, {}, Short, {Script, "overflow"}},
        {{"first-fit", "best-fit", "move-to-front"}, Lower, ratio(2), kBlind, {2}, Short, {Script, "theorem3"}},
        {{"least-idle:*", "expire-latest"}, Lower, ratio(2), kBoth, {2}, Short, {Script, "figure12"}},
        {{"least-idle", "first-fit"}, Lower, {5, 1, 2, 2}, kBoth, {3}, Short, {Script, "short-crowds"}},
        {{"random-fit"}, Lower, linear(1), kBoth, {}, Any, {Script, "pinning"}},

        {{kAny}, Lower, ratio(5, 3), kBoth, {43}, Packing, {Script, "five-thirds"}},
        {{"first-fit", "best-fit"}, Lower, ratio(17, 10), kBoth, {101, {}, 101}, Packing, {Script, "seventeen-tenths"}},
        {{"first-fit", "best-fit"}, Upper, ratio(17, 10), kBoth, {}, Packing, {Article, "Dosa and Sgall"}},
        {{"first-fit"}, Upper, linear(1, 3), kBoth, {}, UsageTime, {Article, "Ren et al."}},
        {{"next-fit"}, Upper, linear(2, 1), kBoth, {}, UsageTime, {Article, "Kamali and Lopez-Ortiz"}},
        {{"next-fit"}, Upper, ratio(2), kBoth, {}, OneLength, {Article, "Masoori et al."}},
        {{"move-to-front"}, Upper, linear(2, 2), kBoth, {}, UsageTime, {Article, "Murhekar et al."}},

#include "record_rows.inc"  // records.cmake makes one row for each file of results/records
    };
    return rows;
}

}  // namespace isdcu

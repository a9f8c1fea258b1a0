#include "isdcu/results/checks/certificate_check.hpp"
#include "isdcu/results/formats/certificate_file.hpp"
#include "isdcu/results/pictures/pictures.hpp"
#include "support/games.hpp"

namespace isdcu::test {
namespace {

// Theorem 4, and Theorem 3 with two machines, written out from the paper.
const std::string kTheorem4 =
    R"({"format": "isdcu-certificate", "version": 1, "setting": "clairvoyant", "g": 1, "tau": 10,
  "ratio": "3/2", "tree": {"job": [0, 5], "replies": {"new": {"job": [6, 11], "replies": {
    "0": {"job": [7, 10], "replies": {"new": {"offline": [0, 1, 0]}}},
    "new": {"job": [12, 17], "replies": {"1": {"offline": [0, 0, 0]}, "new": {"offline": [5, 5, 5]}}}}}}}})";
const std::string kTheorem3 =
    R"({"format": "isdcu-certificate", "version": 1, "setting": "non-clairvoyant", "g": 1, "tau": 10,
  "ratio": "3/2", "tree": {"arrive": 0, "replies": {"new": {"depart": 0, "at": 1, "then": {"arrive": 2, "replies": {
    "new": {"depart": 1, "at": 3, "then": {"offline": [0, 0]}},
    "0": {"arrive": 4, "replies": {"new": {"depart": 2, "at": 5, "then": {"depart": 1, "at": 11, "then": {"offline": [0, 1, 0]}}}}}}}}}}})";

Verdict check_text(const std::string& text) {
    return check_certificate(read_certificate({"proof.json", text}));
}

std::string edited(std::string text, const std::string& from, const std::string& to) {
    const std::size_t at = text.find(from);
    REQUIRE(at != std::string::npos);
    return text.replace(at, from.size(), to);
}

std::string fault_after(const std::string& text, const std::string& from, const std::string& to) {
    return check_text(edited(text, from, to)).fault;
}

TEST_CASE("the paper's proofs are valid, also after being written again") {
    for (const auto& [text, leaves] : {std::pair{kTheorem4, 3}, {kTheorem3, 2}}) {
        const Verdict verdict = check_text(certificate_json(read_certificate({"proof.json", text})));
        CHECK(verdict.fault == "");
        CHECK(verdict.leaves == leaves);
    }
}

TEST_CASE("each kind of damage is rejected, with the path to its node") {
    CHECK(fault_after(kTheorem4, R"("1": {"offline": [0, 0, 0]}, )", "") ==
          R"(tree.replies.new.replies.new: the reply "1" is missing)");
    CHECK(fault_after(kTheorem4, "[0, 1, 0]", "[0, 1, 1]") ==
          "tree.replies.new.replies.0.replies.new: offline machine 1 is overfull at job 2");
    CHECK(fault_after(kTheorem4, "[7, 10]", "[5, 10]") == "tree.replies.new.replies.0: time goes back from 6 to 5");
    CHECK(fault_after(kTheorem3, R"({"depart": 1, "at": 3, "then": {"offline": [0, 0]}})", R"({"offline": [0, 0]})") ==
          "tree.replies.new.then.replies.new: job 1 never ends");
    CHECK(fault_after(kTheorem4, R"("tree": )", R"("tree": {"offline": []}, "old": )") ==
          "tree: the game is empty: it stops before any job");
    CHECK(fault_after(kTheorem4, "3/2", "151/100") ==
          "tree.replies.new.replies.0.replies.new: the ratio is overstated: here the cost is 3 against 2");

    CHECK_CONTAINS(fault_after(kTheorem4, R"(, "new": {"offline": [5, 5, 5]})", ""), R"("new" is missing)");
    for (const char* extra : {"0", "7", "01", "x"}) {
        CHECK_CONTAINS(fault_after(kTheorem4, R"("1": {)", std::string("\"") + extra + R"(": {"offline": []}, "1": {)"),
                       "full, closed or unknown");
    }
    CHECK_CONTAINS(fault_after(kTheorem4, R"("g": 1)", R"("g": 2)"), R"("0" is missing)");
    CHECK_CONTAINS(fault_after(kTheorem4, "[12, 17]", "[9, 17]"), "the reply \"0\" is missing");
    CHECK_CONTAINS(fault_after(kTheorem4, "[12, 17]", "[12, 16]"), "overstated");
    CHECK_CONTAINS(fault_after(kTheorem4, "[12, 17]", "[12, 12]"), "does not end after");
    CHECK_CONTAINS(fault_after(kTheorem4, "[12, 17]", "[12, 9223372036854775807]"), "2^60");
    CHECK_CONTAINS(fault_after(kTheorem4, "[0, 1, 0]", "[0, 1]"), "one entry for each job");
    CHECK_CONTAINS(fault_after(kTheorem4, "[0, 1, 0]", "[0, -1, 0]"), "negative");
    CHECK_CONTAINS(fault_after(kTheorem4, "\"clairvoyant", "\"non-clairvoyant"), "\"arrive\"");
    CHECK_CONTAINS(fault_after(kTheorem3, "non-clairvoyant", "clairvoyant"), "must state its departure");
    CHECK_CONTAINS(fault_after(kTheorem3, R"("at": 5)", R"("at": 4)"), "follows an arrival");
    CHECK_CONTAINS(fault_after(kTheorem3, R"("at": 11)", R"("at": 4)"), "time goes back");
    CHECK_CONTAINS(fault_after(kTheorem3, R"("at": 11)", R"("at": 10)"), "overstated");
    CHECK_CONTAINS(fault_after(kTheorem3, R"("depart": 2)", R"("depart": 0)"), "job 0 is not waiting");
    CHECK_CONTAINS(fault_after(kTheorem3, R"("depart": 2)", R"("depart": 3)"), "job 3 is not waiting");
}

TEST_CASE("a file that is no certificate is bad input") {
    const auto error_after = [](const std::string& from, const std::string& to) {
        return error_of([&] { check_text(edited(kTheorem4, from, to)); });
    };
    CHECK_CONTAINS(error_after(R"("version": 1)", R"("version": 2)"), "newer");
    CHECK_CONTAINS(error_after("3/2", "3/0"), "proof.json: ratio: expected a positive fraction");
    CHECK_CONTAINS(error_after("[7, 10]", "[7]"), "tree.replies.new.replies.0.job: expected a list of 2");
    CHECK_CONTAINS(error_after(R"("job": [7, 10])", R"("job": [7, 10], "offline": [])"), "exactly one of the keys");
    CHECK_CONTAINS(error_after(R"("1": {)", R"("new": {"offline": []}, "1": {)"), "appears twice");
    CHECK_CONTAINS(error_after(R"("tree": )", R"("tree": )" + std::string(5000, '[')), "limit of 1000");
}

TEST_CASE("the drawing has a box for each release and each leaf") {
    const std::string dot = certificate_dot(read_certificate({"proof.json", kTheorem4}));
    CHECK(std::ranges::count(dot, '>') == 6);
    CHECK_CONTAINS(dot, "job 2: [7, 10)");
    CHECK_CONTAINS(dot, "cost 3 against 2\\noffline: 0 1 0");
    CHECK_CONTAINS(certificate_dot(read_certificate({"proof.json", kTheorem3})), "job 1 ends at 3\\ncost 2 against 1");
}

}  // namespace
}  // namespace isdcu::test

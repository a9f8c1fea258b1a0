#include "isdcu/api/jobs/job_file.hpp"
#include "support/games.hpp"

namespace isdcu::test {
namespace {

using namespace std::string_literals;

JobFile read(const std::string& name, const std::string& bytes, const JobFileOptions& options = {}) {
    return read_job_file(decode_text(name, bytes), options);
}

std::string json_error(const std::string& text) {
    return error_of([&] { read("f.json", text); });
}

std::string with_jobs(const std::string& jobs) {
    return R"({"tau": 10, "g": 1, "jobs": )" + jobs + "}";
}

TEST_CASE("a JSON instance is sorted into release order, keeping file order among equals") {
    CHECK(read("f", with_jobs("[[7, 10], [0, 9], [-3, 1e1], [0, 5.0]]")).instance ==
          Instance{10, 1, {{-3, 10}, {0, 9}, {0, 5}, {7, 10}}});
    CHECK(read("f", with_jobs("[]")).instance.jobs.empty());
    CHECK(read("f", R"({"jobs": [[0, 1]], "note": {"a": [1.5, null]}})", {Decimal{25, 1}, {"3"}}).instance ==
          Instance{25, 3, {{0, 10}}});
}

TEST_CASE("bad JSON is refused with the file, the place and the cause") {
    CHECK(json_error("{\"tau\": 10,\n \"jobs\": [[0, 5], [6") == "f.json: line 2, column 21: the JSON is cut short");
    CHECK(json_error(with_jobs("[[0, 5], [6, 6]]")) == "f.json: jobs[1]: departure 6 is not after arrival 6");
    CHECK(json_error(with_jobs("[[0, 5], [6, 7.5]]")) ==
          "f.json: jobs[1]: expected a list of 2 integers, or 3, found 7.5");
    CHECK(json_error(R"({"tau": 0, "jobs": []})") == "f.json: tau: tau must be at least 1, not 0");
    CHECK(json_error(R"({"tau": 1, "g": -2, "jobs": []})") == "f.json: g: g must be at least 1, not -2");
    CHECK(json_error(R"({"tau": 1, "tau": 2})") == "f.json: tau: this key appears twice");
    CHECK(json_error(" \n") == "f.json: the file is empty");
    for (const char* jobs : {"[[0, 1], [0]]", "[[0, 1], [0, 1, 2, 3]]", "[[0, 1], 4]", "[[0, 1], [[0, 1]]]",
                             "[[0, 1], [0, \"1\"]]", "[[0, 1], null]", "[[0, 1], {}]", "[[0, 1], []]"}) {
        CHECK_CONTAINS(json_error(with_jobs(jobs)), "jobs[1]: expected a list of 2 integers");
    }
    for (const char* time : {"1152921504606846977", "9223372036854775808", "99999999999999999999999", "1e30"}) {
        CHECK_CONTAINS(json_error(with_jobs("[[0, "s + time + "]]")), "limit of 2^60");
        CHECK_CONTAINS(json_error(R"({"jobs": [], "tau": )"s + time + "}"), "limit of 2^60");
    }
    CHECK_CONTAINS(json_error(R"({"tau": 1, "jobs": [[0, 1152921504606846976], [0, 1]]})"), "total cost");
    CHECK_CONTAINS(json_error(R"({"format": "isdcu-transcript", "version": 4})"), "version 4 is newer");
    CHECK_CONTAINS(json_error(std::string(100'000, '[')), "deeper than the limit of 64");
    CHECK_CONTAINS(json_error(with_jobs("[]") + "x"), "line 1, column 32: bad JSON");
    CHECK_CONTAINS(error_of([] { read("f.json", "[{\"start\": 0,\n\"end\": NaN}]", {Decimal{1, 0}}); }),
                   "line 2: bad JSON: invalid literal");
    CHECK_CONTAINS(json_error(R"({"tau": 1})"), "\"jobs\" is missing");
    CHECK_CONTAINS(json_error(R"({"jobs": []})"), "--tau");
}

TEST_CASE("SWF: start, wait, skipped rows and exact decimals") {
    const JobFile file = read("log.swf", "; header\n1 10 -1 5 8\n\n2 0 2.5 0.25 1 ; remark\n3 20 0 0 1\n4 30 0 -1 1\n",
                              {Decimal{60, 0}});
    CHECK(file.instance == Instance{6000, 1, {{250, 275}, {1000, 1500}}});
    CHECK(file.skipped == 2);
    CHECK(file.decimal_places == 2);

    const auto error = [](const std::string& text) {
        return error_of([&] { read("log.swf", text, {Decimal{1, 0}}); });
    };
    CHECK(error(";\n1 0 0 x\n") ==
          "log.swf: line 2: field 4 (run time) is 'x', which is not a number; --skip-bad-rows skips such rows");
    CHECK_CONTAINS(error("1 0 0 -5\n"), "negative");
    CHECK_CONTAINS(error("1 0 0\n"), "at least 4 fields");
    CHECK_CONTAINS(error("1 0 0 500 1 1\n2 0 0 5"), "line 2: the file is cut short");
    CHECK_CONTAINS(error("1 1e18 0 1\n2 0.01 0 1\n"), "line 2: with 2 decimal places");
}

TEST_CASE("SWF: partial runs follow each other, unless a line sums them up") {
    const auto row = [](const char* times, const char* status) { return times + " 1 -1 -1 1 -1 -1 "s + status + "\n"; };
    const std::string runs = row("1 10 5 100", "2") + row("2 20 0 7", "2") + row("1 -1 50 30", "2") +
                             row("2 -1 1 -1", "2") + row("1 -1 0 20", "3") + row("2 -1 1 9", "4");
    const JobFile alone = read("log.swf", runs, {Decimal{60, 0}});
    CHECK(alone.instance == Instance{60, 1, {{15, 115}, {20, 27}, {165, 195}, {195, 215}}});
    CHECK(alone.skipped == 2);
    CHECK(read("log.swf", row("1 10 5 150", "1") + runs, {Decimal{60, 0}}).instance ==
          Instance{60, 1, {{15, 165}, {20, 27}}});
}

TEST_CASE("encodings and line ends do not change the text") {
    const std::string text = "; caf\xc3\xa9\n1 2\n";
    CHECK(decode_text("f", "\xef\xbb\xbf" + text).text == text);
    CHECK(decode_text("f", "; caf\xe9\r\n1 2\r").text == text);
    CHECK(decode_text("f", "\xff\xfe;\0 \0c\0a\0f\0\xe9\0\n\0001\0 \0002\0\n\0"s).text == text);
    CHECK(decode_text("f", "\0;\0 \0c\0a\0f\0\xe9\0\n\0001\0 \0002\0\n"s).text == text);
    CHECK_CONTAINS(error_of([] { decode_text("f", "\xff\xfe;\0 "s); }), "UTF-16LE");
    CHECK_CONTAINS(error_of([] { decode_text("f", "\x1f\x8b\x08"); }), "gzip");
    CHECK_CONTAINS(error_of([] { decode_text("f", "text\nmore\0"s); }), "line 2: a zero byte");
}

TEST_CASE("decimals are exact") {
    CHECK(parse_decimal("1e3") == Decimal{1000, 0});
    CHECK(parse_decimal("-.50") == Decimal{-5, 1});
    CHECK(parse_decimal("+12.5E-3") == Decimal{125, 4});
    CHECK(parse_decimal("0e99999999999") == Decimal{});
    CHECK(parse_duration("1.5h") == Decimal{5400, 0});
    for (const char* text : {"", ".", "-", "1e", "e1", "1.2.3", "0x10", "nan", "1 000"}) CHECK(!parse_decimal(text));
    for (const char* text : {"1e19", "1e99999999999", "1e-19", "1e18d"})
        CHECK(!error_of([&] { parse_duration(text); }).empty());
}

}  // namespace
}  // namespace isdcu::test

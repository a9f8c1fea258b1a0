#include <fmt/format.h>

#include "isdcu/api/jobs/job_file.hpp"
#include "isdcu/core/random.hpp"
#include "isdcu/io/cells.hpp"
#include "isdcu/io/json_reader.hpp"
#include "support/games.hpp"

namespace isdcu::test {
namespace {

using Jobs = std::vector<Job>;

JobFile read(const std::string& text, const LogOptions& options = {}) {
    return read_job_file(decode_text("t", text), {Decimal{10, 0}, {}, options});
}

Jobs jobs(const std::string& text, const LogOptions& options = {}) {
    return read(text, options).instance.jobs;
}

std::string error(const std::string& text, const LogOptions& options = {}) {
    return error_of([&] { read(text, options); });
}

Time start_of(const std::string& cell, const LogOptions& options = {}) {
    return jobs("start|duration\n" + cell + "|1\n", options).at(0).arrival;
}

TEST_CASE("a table as people save it gives the clean table's jobs") {
    for (const std::string text : {
             "arrival,departure\n0,5\n6,1000\n",
             "0,5\n6,1000",
             "0 5\n  6\t 1e3 \n",
             "# from the cluster\n\n6;1000\n0;5\n",
             "\xef\xbb\xbf START \t End\r\n0\t5\r\n\r\n6\t1000\r\n",
             "Jobs by start and end\n\n\"Submit\",note,Runtime\n\"0\",\"a, \"\"b\"\"\nc\",5\n,,\n6,d,994\n",
             "[export]\nname;start;finish;\ncaf\xe9;0,0;5,00;\nb;6;1.000,0;\n",
             "sep=;\nStart_Time;End Time\n0;5\n6;1 000\n",
             "| start | end |\n|---|---|\n| 0 | 5 |\n| 6 | 1000 |\n",
             "submit,start,duration,end\n99,0,99,5\n99,6,99,1000\n",
             "start,end\n0,5\nstart,end\n6,1000\n",
             "# start end\n0 5\n6 1000\n",
             "start,duration\n0,5s\n6,0:16:34\n",
         }) {
        CAPTURE(text);
        CHECK(read(text).instance == Instance{10, 1, {{0, 5}, {6, 1000}}});
        CHECK(read(text).skipped == 0);
    }
}

TEST_CASE("decimals scale the whole table exactly") {
    CHECK(read("start,end\n0.1,0.3\n2,2.125\n").instance == Instance{10'000, 1, {{100, 300}, {2000, 2125}}});
    CHECK(read("start;end\n0,1;0,3\n2;2,125\n").instance == Instance{10'000, 1, {{100, 300}, {2000, 2125}}});
}

TEST_CASE("date-times become seconds") {
    const Time noon = 1'775'217'600;  // date -ud '2026-04-03 12:00' +%s
    for (const char* cell : {"2026-04-03T12:00:00",
                             "2026-04-03 12:00",
                             "2026-04-03T12:00:00Z",
                             "2026-04-03T14:00:00+02:00",
                             "2026-04-03 06:30:00.000 -0530",
                             "20260403T120000Z",
                             "2026/04/03 12:00:00 UTC",
                             "03.04.2026 12:00",
                             "3-Apr-26 12:00 PM",
                             "Fri, 3 Apr 2026 12:00:00 GMT",
                             "April 3, 2026 12:00",
                             "20260403120000",
                             "202604031200",
                             "20260403120000000",
                             "20260403_120000",
                             "Fri Apr  3 12:00:00 2026",
                             "Fri Apr  3 02:00:00 PM CEST 2026",
                             "Fri Apr 3 13:00:00 2026 +0100",
                             "Fri Apr 03 13:00:00 +0100 2026",
                             "Fri, 03 Apr 2026 05:00:00 -0700 (PDT)",
                             "Fri Apr 03 2026 14:00:00 GMT+0200 (Central European Summer Time)"}) {
        CAPTURE(cell);
        CHECK(start_of(cell) == noon);
    }
    CHECK(start_of("03/04/2026 12:00", {.order = DateOrder::DayFirst}) == noon);
    CHECK(start_of("4/3/2026 12:00 PM", {.order = DateOrder::MonthFirst}) == noon);
    CHECK(jobs("start,end\n04/03/2026 12:00,04/13/2026 12:00\n") == Jobs{{noon, noon + 864'000}});
    CHECK(jobs("2026-04-03 12:00:00 2026-04-03 12:00:07\n") == Jobs{{noon, noon + 7}});
    CHECK(jobs("start,end\n2026-04-03T13:00,2026-04-03T12:01Z\n", {.zone = 3600}) == Jobs{{noon, noon + 60}});
    CHECK_CONTAINS(error("start,end\n2026-02-30,2026-03-04\n"),
                   "'2026-02-30' in column 'start' is not a number or a date-time");
}

TEST_CASE("what a table leaves open is not guessed") {
    CHECK(error("start,end\n03/04/2026,05/04/2026\n") ==
          "t: line 2: '03/04/2026' may begin with the day or the month, and no other row settles it; give --dates dmy "
          "or --dates mdy");
    CHECK_CONTAINS(error("start,end\n13/04/2026,04/14/2026\n"), "--dates");
    CHECK_CONTAINS(error("start\tend\n0\t1,500\n"), "give --decimal point or --decimal comma");
    CHECK(jobs("start\tend\n0\t1,500\n", {.mark = DecimalMark::Point}) == Jobs{{0, 1500}});
    CHECK(jobs("start\tend\n0\t1,500\n", {.mark = DecimalMark::Comma}) == Jobs{{0, 15}});
    CHECK_CONTAINS(error("start,end\n2026-04-03T13:00,2026-04-03T14:00Z\n"), "--zone");
    CHECK_CONTAINS(error("start,end,END\n0,1,2\n"), "two columns are named 'end'");
    CHECK_CONTAINS(error("start\tend\n5\t3.000\n"), "--decimal");
    CHECK(jobs("start\tend\n1.000\t3.000\n") == Jobs{{1, 3}});
    CHECK(looks_like_serial_dates(read("start,end\n46083.375,46083.4\n")));
    CHECK(!looks_like_serial_dates(read("start,end\n0.375,46083.4\n")));
    CHECK_CONTAINS(error("from,to\n0,5\n"), "--columns");
    CHECK(jobs("id,from,to\n9,0,5\n", {.columns = {{"FROM", "to"}}}) == Jobs{{0, 5}});
    CHECK(jobs("9,5,0\n", {.columns = {{"3", "2"}}}) == Jobs{{0, 5}});
    CHECK_CONTAINS(error("start,end\n0,5\n", {.columns = {{"a", "b"}}}), "no header has both the columns 'a' and 'b'");
}

TEST_CASE("a damaged row is an error, not a job and not a gap") {
    CHECK(error("start,end\n0,5\n7,6\n") ==
          "t: line 3: the job ends before it starts; --skip-bad-rows skips such rows");
    CHECK_CONTAINS(error("start,duration\n0,-5\n"), "line 2");
    CHECK_CONTAINS(error("start,end\n0,5\n1,2x\n"), "line 3: '2x' in column 'end'");
    CHECK_CONTAINS(error("start,end\n0,5\n1,5,2,5\n"), "line 3: this row has 4 cell(s)");
    CHECK_CONTAINS(error("start,end,user\n0,5,a\n1,2"), "line 3: this row has 2 cell(s)");
    CHECK_CONTAINS(error("start,end,note\n0,5,\"a\n1,2,b\n"), "line 2: a quotation mark");
    CHECK_CONTAINS(error("start,end\n0,5\n#DIV/0!,7\n"), "line 3: '#DIV/0!'");
    CHECK_CONTAINS(error("0,5x\n1,2\n"), "line 1");
    CHECK_CONTAINS(error("start,end\n2026-04-03,60\n"), "mixes date-times with plain numbers");
    CHECK_CONTAINS(error("start,end\n0,1e30\n"), "2^60");
}

TEST_CASE("sacct: steps, and jobs that never started or have not ended, are skipped and counted") {
    const JobFile file = read_job_file(read_text_file(ISDCU_SOURCE_DIR "/examples/sacct.txt"), {Decimal{3600, 0}});
    const Time nine = 1'772'442'000;  // date -ud '2026-03-02 09:00' +%s
    CHECK(file.instance.jobs == Jobs{{nine, nine + 1800}, {nine + 2160, nine + 3960}, {nine + 2520, nine + 3600}});
    CHECK(file.skipped == 5);
    CHECK(jobs("JobID|Start|Elapsed|JobName|\n7_1|0|1-00:00:01|\"odd|\n7_1.extern|0|05:30|x|\n7_2|0|05:30|y|\n") ==
          Jobs{{0, 86'401}, {0, 330}});
    CHECK(jobs("JobID,start,end\n7.server,0,5\n8.server,1,2\n").size() == 2);
}

TEST_CASE("a last row of totals is skipped and counted") {
    const JobFile file = read("name,start,end\nsum,1,5\nb,2,6\nTotal,3,11\n");
    CHECK(file.instance.jobs == Jobs{{1, 5}, {2, 6}});
    CHECK(file.skipped == 1);
}

TEST_CASE("a date and a time of day in separate columns are joined") {
    const Time noon = 1'775'217'600;
    for (const std::string text : {
             "start_date,start_time,end_date,end_time\n2026-04-03,12:00,2026-04-04,01:00:00\n",
             "Start,Start Time,End,End Time\n03.04.2026,12:00 PM,04.04.2026,1:00 AM\n",
             "start_date start_time end_date end_time\n2026-04-03 12:00 2026-04-04 01:00\n",
             "startdate,starttime,enddate,endtime\n20260403,12:00,20260404,01:00\n",
             "day,start,end\n2026-04-03 00:00:00,12:00,01:00\n",
             "start_date,start_time,end_time\n2026-04-03,14:00+02:00,03:00+02:00\n",
             "Date,Start,Duration\n3 Apr 2026,12:00,13h\n",
             "start,end\n2026-04-03T12:00,01:00\n",
             R"([{"date": "2026-04-03", "start": "12:00", "end": "01:00"}])",
         }) {
        CAPTURE(text);
        CHECK(jobs(text) == Jobs{{noon, noon + 13 * 3600}});
    }
    CHECK(jobs("2026-04-03,12:00,2026-04-04,12:00\n", {.columns = {{"2", "4"}}}) == Jobs{{noon, noon + 86'400}});
    CHECK_CONTAINS(error("date,start,end\n46082,09:00,10:00\n"), "'46082' in column 'date' is not a date");
    CHECK_CONTAINS(error("date,start,end\n03/04/2026,09:00,10:00\n"), "--dates");
}

TEST_CASE("no row is dropped by a rule for another kind of file") {
    for (const std::string text : {
             "JobID,Task,Start,End\n5,0,1,9\n5,1,1,9\n5,2,1,9\n",
             "name,start,end\na,1,5\nb,2,6\nTotal,3,9\n",
             "name,start,end\n\"#\",1,5\n\"; b\",2,6\n\"# c\",3,9\n",
             "start,end,elapsed\n1,5,0\n2,6,0\n3,9,0\n",
             "start,end\n0,1800000000\n600000000,1900000000\n700000000,3000000000\n",
             "start_us,end_us\n0,1800000000\n1700000000,1900000000\n1750000000,1850000000\n",
             "start,end\n1970-01-01T00:00,1970-01-01T01:00\n1970-01-01T05:00,1970-01-03\n1970-01-02,1970-01-03\n",
             "job_id,start,end\n5.0,1,5\n5.1,2,6\n6.0,3,9\n",
         }) {
        CAPTURE(text);
        CHECK(jobs(text).size() == 3);
    }
}

TEST_CASE("nanoseconds count from the log's first day") {
    const Instance wanted{10'000'000'000, 1, {{1, 86'400'000'000'000}, {86'400'000'000'000, 86'401'000'000'000}}};
    CHECK(read("start,end\n2026-04-04 01:00:00 +0100 "
               "CET,2026-04-04T00:00:01Z\n2026-04-03T00:00:00.000000001Z,2026-04-04T00:00Z\n")
              .instance == wanted);
    CHECK(jobs("start_ns,end_ns\n1775174400000000001,1775260800000000000\n") == Jobs{wanted.jobs[0]});
}

TEST_CASE("every row is a job, or is counted under the right reason") {
    Random random(6);
    const std::array<std::string, 8> names{"fit", "sum", "Total", "\"#7\"", "\"; x\"", "#8", "batch", "\"a\nb\""};
    for (int round = 0; round < 400; ++round) {
        const bool sacct = random.one_in(3);
        const std::string bar = sacct ? "|" : random.one_in(2) ? "," : "\t";
        std::string text = sacct ? "JobName|JobID|Start|End\n" : fmt::format("name{0}job_id{0}start{0}end\n", bar);
        std::map<std::string, std::size_t, std::less<>> skipped;
        Jobs wanted;
        for (int id = 1, last = int(random.between(1, 12)); id <= last; ++id) {
            const Time start = 1'775'000'000 + random.between(0, 9999);
            const Time end = start + random.between(1, 9999);
            const std::string& name = names[random.below(sacct ? 3 : names.size())];
            const auto row = [&](const auto& job, const auto& from, const auto& to) {
                text += fmt::format("{1}{0}{2}{0}{3}{0}{4}\n", bar, name, job, from, to);
            };
            row(id, start, end);
            wanted.push_back({start, end});
            const std::string other = std::to_string(id + 100);
            const auto [reason, job, from, to] = std::array<std::tuple<std::string, std::string, Time, std::string>, 7>{
                {{"repeated", std::to_string(id), start, std::to_string(end)},
                 {"unknown time", other, start, "Unknown"},
                 {"never ran", other, 0, std::to_string(end)},
                 {"still running", other, start, "0"},
                 {"no length", other, start, std::to_string(start)},
                 {"bad", other, end, std::to_string(start)},
                 {"step", std::to_string(id) + ".batch", start, std::to_string(end)}}}[random.below(sacct ? 7U : 6U)];
            if (random.one_in(5)) continue;
            row(job, from, to);
            ++skipped[reason];
        }
        sort_into_release_order(wanted);
        CAPTURE(text);
        const JobFile file = read(text, {.skip_bad_rows = true});
        CHECK(file.instance.jobs == wanted);
        CHECK(file.log.value_or(LogDescription{}).skipped == skipped);
    }
}

TEST_CASE("any instance survives being written as a table in any dialect") {
    Random random(5);
    for (int round = 0; round < 300; ++round) {
        const std::string separator(1, ",;|\t "[random.below(5)]);
        const std::string quote = random.one_in(3) ? "\"" : "";
        const bool durations = random.one_in(2);
        const auto row = [&](const std::string& first, const std::string& second) {
            return std::string(quote).append(first).append(quote).append(separator).append(second).append(
                random.one_in(9) ? "\r\n\n" : "\n");
        };
        std::string text = durations || random.one_in(2) ? row("Start", durations ? "DURATION" : "end") : "";
        Jobs wanted;
        for (std::int64_t count = random.between(1, 6); count > 0; --count) {
            const Time start = random.between(-2000, 2000);
            const Job job = wanted.emplace_back(start, start + random.between(1, 2000));
            text += row(std::to_string(start), std::to_string(durations ? job.length() : job.departure));
        }
        sort_into_release_order(wanted);
        CAPTURE(text);
        CHECK(jobs(text) == wanted);
    }
}

TEST_CASE("a JSON number gets its point back, whatever the locale's mark") {
    CHECK(number_as_written("-1,500e+3") == "-1.500e+3");
    CHECK(number_as_written("1E-3") == "1E-3");
}

TEST_CASE("a spreadsheet never runs a cell that is written for it") {
    CHECK(csv_text({{"=1+1", "a,\"b\"", "3"}}) == "'=1+1,\"a,\"\"b\"\"\",3\n");
}

}  // namespace
}  // namespace isdcu::test

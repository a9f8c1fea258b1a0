#include "isdcu/io/date_time.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>

#include "isdcu/io/ascii.hpp"

namespace isdcu {
namespace {

constexpr std::array<std::string_view, 12> kMonths{"january",   "february", "march",    "april",
                                                   "may",       "june",     "july",     "august",
                                                   "september", "october",  "november", "december"};
constexpr std::array<std::string_view, 7> kWeekdays{"monday", "tuesday",  "wednesday", "thursday",
                                                    "friday", "saturday", "sunday"};

// Those of mail, and Europe's. Others, such as IST and BST, stand for several zones.
constexpr std::array<std::pair<std::string_view, int>, 14> kZoneHours{{{"EST", -5},
                                                                       {"EDT", -4},
                                                                       {"CST", -6},
                                                                       {"CDT", -5},
                                                                       {"MST", -7},
                                                                       {"MDT", -6},
                                                                       {"PST", -8},
                                                                       {"PDT", -7},
                                                                       {"WET", 0},
                                                                       {"WEST", 1},
                                                                       {"CET", 1},
                                                                       {"CEST", 2},
                                                                       {"EET", 2},
                                                                       {"EEST", 3}}};

// Each method takes what it names from the front of the text, or nothing.
class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_(text) {}

    [[nodiscard]] std::string_view rest() const { return rest_; }
    [[nodiscard]] std::size_t digits_ahead() const {
        return std::size_t(std::ranges::find_if_not(rest_, ascii::is_digit) - rest_.begin());
    }

    /// Returns the letter, or 0.
    char one_of(std::string_view letters) {
        if (rest_.empty() || letters.find(rest_.front()) == std::string_view::npos) return 0;
        return take(1).front();
    }

    void skip(std::string_view letters) { take(std::min(rest_.find_first_not_of(letters), rest_.size())); }

    /// In either case.
    bool word(std::string_view wanted) {
        return ascii::alike(rest_.substr(0, wanted.size()), wanted) && !take(wanted.size()).empty();
    }

    /// -1 if there are too few digits.
    int number(std::size_t fewest, std::size_t most) {
        if (digits_ahead() < fewest) return -1;
        int value = 0;
        for (const char digit : take(std::min(digits_ahead(), most))) value = value * 10 + (digit - '0');
        return value;
    }

    /// A name in full or its first three letters. Counts from 1; 0 for none.
    template <std::size_t Count>
    int name(const std::array<std::string_view, Count>& names) {
        for (std::size_t index = 0; index < Count && !rest_.empty() && rest_.front() > '9'; ++index) {
            if (word(names[index]) || word(names[index].substr(0, 3))) return int(index) + 1;
        }
        return 0;
    }

    Decimal fraction() {
        if (rest_.size() < 2 || !ascii::is_digit(rest_[1]) || one_of(".,") == 0) return {};
        return parse_decimal("." + std::string(take(digits_ahead()))).value_or(Decimal{});
    }

private:
    std::string_view take(std::size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }

    std::string_view rest_;
};

struct Date {
    int year = -1;
    int month = -1;
    int day = -1;
};

int scan_year(Scanner& text) {
    if (text.digits_ahead() != 2) return text.number(4, 4);
    const int year = text.number(2, 2);
    return year + (year < 69 ? 2000 : 1900);  // as POSIX has it
}

Date scan_date(Scanner& text, DateOrder order) {
    Date date;
    if (text.name(kWeekdays) != 0) text.skip(", ");
    if (const std::size_t digits = text.digits_ahead(); digits == 8 || digits == 12 || digits == 14 || digits == 17)
        return {text.number(4, 4), text.number(2, 2), text.number(2, 2)};
    if (const int month = text.name(kMonths)) {
        text.skip(". ");
        date = {-1, month, text.number(1, 2)};
        text.skip(", ");
        date.year = text.number(4, 4);
        return date;
    }
    const bool year_first = text.digits_ahead() == 4;
    const int first = text.number(1, year_first ? 4 : 2);
    const char separator = text.one_of("-/. ");
    const int named = text.name(kMonths);
    const int second = named != 0 ? named : text.number(1, 2);
    if (separator == 0 || (separator == ' ' && named == 0) || text.one_of({&separator, 1}) == 0) return {};
    if (year_first) return {first, second, text.number(1, 2)};
    if (separator == '-' && named == 0 && text.digits_ahead() != 4) return {};  // 26-03-04 may begin with its year
    const bool day_first = named != 0 || separator == '.' || order == DateOrder::DayFirst;
    return {scan_year(text), day_first ? second : first, day_first ? first : second};
}

std::optional<Decimal> scan_time(Scanner& text) {
    const bool compact = text.digits_ahead() >= 4;
    int hour = text.number(1, 2);
    const int minute = compact || text.one_of(":") != 0 ? text.number(2, 2) : -1;
    const bool has_seconds = compact ? text.digits_ahead() > 0 : text.one_of(":") != 0;
    const int second = has_seconds ? text.number(2, 2) : 0;
    const bool milliseconds = compact && text.digits_ahead() == 3;
    const Decimal fraction = milliseconds ? Decimal{text.number(3, 3), 3} : has_seconds ? text.fraction() : Decimal{};
    text.skip(" ");
    text.word("\u202f");  // the narrow space that newer systems put before AM and PM
    if (const bool morning = text.word("am"); morning || text.word("pm")) {
        if (hour < 1 || hour > 12) return std::nullopt;
        hour = hour % 12 + (morning ? 0 : 12);
    }
    const int seconds = hour * 3600 + minute * 60 + second;
    if (hour < 0 || minute < 0 || minute > 59 || second < 0 || second > 60 || seconds > 86'400) return std::nullopt;
    return Decimal{seconds, 0} + fraction;
}

}  // namespace

std::string date_time_text(std::int64_t seconds) {
    namespace chrono = std::chrono;
    if (seconds < -62'167'219'200 || seconds >= 253'402'300'800) return "a date beyond the years 0 to 9999";
    const chrono::sys_seconds instant{chrono::seconds(seconds)};
    const auto midnight = chrono::floor<chrono::days>(instant);
    const chrono::year_month_day day(midnight);
    const std::int64_t rest = (instant - midnight).count();
    // A frame writes millions of these, and this is several times as fast as a format.
    std::string text = "0000-00-00 00:00:00";
    const auto put = [&](std::size_t last, std::int64_t value) {
        for (; value > 0; value /= 10) text[last--] = char('0' + value % 10);
    };
    put(3, int(day.year()));
    put(6, unsigned(day.month()));
    put(9, unsigned(day.day()));
    put(12, rest / 3600);
    put(15, rest / 60 % 60);
    put(18, rest % 60);
    return text;
}

std::string duration_text(double seconds) {
    if (seconds < 60) return fmt::format("{:.3g}s", seconds);
    const auto whole = std::int64_t(seconds);
    const auto two = [&](std::int64_t large, char name, std::int64_t small, char small_name) {
        const std::int64_t rest = whole % large / small;
        return fmt::format("{}{}{}", whole / large, name, rest == 0 ? "" : fmt::format(" {}{}", rest, small_name));
    };
    if (whole >= 86'400) return two(86'400, 'd', 3600, 'h');
    return whole >= 3600 ? two(3600, 'h', 60, 'm') : two(60, 'm', 1, 's');
}

std::optional<int> parse_zone(std::string_view text) {
    if (text.ends_with(')')) text = text.substr(0, text.rfind(" ("));  // mail and JavaScript add a name
    for (const auto& [name, hours] : kZoneHours) {
        if (text == name) return hours * 3600;
    }
    Scanner zone(text);
    const bool named = zone.word("utc") || zone.word("gmt") || zone.word("z");
    if (named && zone.rest().empty()) return 0;
    const char sign = zone.one_of("+-");
    const int hours = zone.number(1, 2);
    const int minutes = zone.one_of(":") != 0 || !zone.rest().empty() ? zone.number(2, 2) : 0;
    // Go adds the zone's name after its offset.
    if (zone.one_of(" ") != 0) zone.skip("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (sign == 0 || hours < 0 || hours > 23 || minutes < 0 || minutes > 59 || !zone.rest().empty())
        return std::nullopt;
    return (sign == '-' ? -60 : 60) * (hours * 60 + minutes);
}

std::optional<DateTime> parse_date_time(std::string_view text, DateOrder order) {
    namespace chrono = std::chrono;
    Scanner scanner(text);
    Date date = scan_date(scanner, order);
    // ctime and date put the year after the time, and a zone on either side of it.
    std::string without_year;
    for (std::size_t at = 0; date.year < 0 && date.day > 0 && at < scanner.rest().size(); ++at) {
        Scanner word(scanner.rest().substr(at));
        if (word.one_of(" ") == 0 || word.digits_ahead() != 4) continue;
        date.year = word.number(4, 4);
        without_year.append(" ").append(scanner.rest().substr(0, at)).append(word.rest());
        scanner = Scanner(without_year);
    }
    if (std::min({date.year, date.month, date.day}) < 0) return std::nullopt;
    const chrono::year_month_day day{chrono::year(date.year), chrono::month(unsigned(date.month)),
                                     chrono::day(unsigned(date.day))};
    if (!day.ok()) return std::nullopt;
    DateTime result{{Digits{chrono::sys_days(day).time_since_epoch().count()} * 86'400, 0}, std::nullopt};
    if (scanner.rest().empty()) return result;

    const bool compact = scanner.digits_ahead() > 0 && Scanner(text).digits_ahead() > 8;
    if (!compact && scanner.one_of(Scanner(text).digits_ahead() == 8 ? "Tt, _-" : "Tt, ") == 0) return std::nullopt;
    scanner.skip(" ");
    const std::optional<Decimal> time = scan_time(scanner);
    scanner.skip(" ");
    if (!scanner.rest().empty()) result.zone = parse_zone(scanner.rest());
    if (!time || (!result.zone && !scanner.rest().empty())) return std::nullopt;
    result.seconds = result.seconds + *time;
    return result;
}

std::optional<DateTime> parse_time_of_day(std::string_view text) {
    if (text.find(':') == std::string_view::npos) return std::nullopt;
    if (const std::optional<Decimal> clock = parse_clock(text, 60)) return DateTime{*clock, std::nullopt};
    return parse_date_time("1970-01-01 " + std::string(text), DateOrder::DayFirst);
}

std::optional<Decimal> parse_clock(std::string_view text, int two_parts) {
    Scanner scanner(text);
    Digits first = scanner.number(1, 9);
    const bool has_days = scanner.one_of("-") != 0 || scanner.word(" days") || scanner.word(" day");
    if (has_days) scanner.skip(", ");
    const int hours = has_days ? scanner.number(1, 2) : 0;
    const int second = scanner.one_of(":") != 0 ? scanner.number(2, 2) : -1;
    const bool three_parts = scanner.one_of(":") != 0;
    const int third = three_parts ? scanner.number(2, 2) : 0;
    const Decimal fraction = three_parts || two_parts == 1 ? scanner.fraction() : Decimal{};
    if (first < 0 || hours < 0 || second < 0 || second > 59 || third < 0 || third > 59 || !scanner.rest().empty())
        return std::nullopt;
    if (!three_parts && (has_days || two_parts == 0)) return std::nullopt;
    if (has_days) first = first * 24 + hours;
    return Decimal{(first * 60 + second) * (three_parts ? 60 : two_parts) + third, 0} + fraction;
}

}  // namespace isdcu

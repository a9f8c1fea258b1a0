#include "isdcu/io/text_file.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <bit>
#include <boost/algorithm/string/replace.hpp>
#include <boost/locale/utf.hpp>
#include <cstdio>
#include <memory>
#include <optional>
#include <system_error>

#include "isdcu/io/file_error.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu {
namespace {

using namespace std::string_view_literals;

void append_block(std::string& bytes, std::string_view block, const TextFile& file) {
    if (bytes.size() + block.size() > kMaxFileBytes) file.fail("", "larger than the limit of 2 GiB");
    bytes += block;
}

/// `source` is null if the file could not be opened, and errno then says why.
std::string read_all(std::FILE* source, const TextFile& file) {
    std::string bytes;
    std::array<char, 1U << 16U> block{};
    while (const std::size_t count = source == nullptr ? 0 : std::fread(block.data(), 1, block.size(), source))
        append_block(bytes, {block.data(), count}, file);
    if (source != nullptr && std::ferror(source) == 0) return bytes;
    file.fail("", "cannot read: " + (errno == EISDIR ? "it is a folder" : std::generic_category().message(errno)));
}

/// As gzip does, it takes several members one after another, and zeros after the last, with which tapes pad a block.
std::string gunzip(std::string& bytes, const TextFile& file) {
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> guard(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
    stream.avail_in = uInt(bytes.size());
    std::string text;
    std::array<char, 1U << 16U> block{};
    while (true) {
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = block.size();
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END) file.fail("", "the gzip data is damaged or cut short");
        append_block(text, {block.data(), block.size() - stream.avail_out}, file);
        if (status == Z_OK) continue;
        if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == std::string::npos) return text;
        inflateReset(&stream);
    }
}

/// Empty for text in single bytes.
std::string wide_encoding(std::string_view bytes) {
    if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
    if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
    if (bytes.size() < 4) return "";
    if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
    if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
    return "";
}

bool is_utf8(std::string_view bytes) {
    namespace utf = boost::locale::utf;
    for (const auto* rest = bytes.begin(); rest != bytes.end();) {
        const utf::code_point code = utf::utf_traits<char>::decode(rest, bytes.end());
        if (code == utf::illegal || code == utf::incomplete) return false;
    }
    return true;
}

// The C library converts, because Boost.Locale would load ICU at every start of the program.
std::optional<std::string> convert(std::string& bytes, const std::string& encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (std::bit_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string text(3 * bytes.size(), '\0');
    char* from = bytes.data();
    char* to = text.data();
    std::size_t unread = bytes.size();
    std::size_t unused = text.size();
    iconv(converter, &from, &unread, &to, &unused);
    iconv_close(converter);
    if (unread > 0) return std::nullopt;
    text.resize(text.size() - unused);
    return text;
}

std::string to_utf8(std::string bytes, const TextFile& file) {
    const std::string encoding = wide_encoding(bytes);
    if (encoding.empty() && is_utf8(bytes)) return bytes;
    std::optional<std::string> text = convert(bytes, encoding.empty() ? "CP1252" : encoding);
    if (!text && encoding.empty()) text = convert(bytes, "ISO-8859-1");  // has the five codes that CP1252 lacks
    if (!text) file.fail("", fmt::format("it begins as {} but is damaged or cut short", encoding));
    return std::move(*text);
}

void unify_line_ends(std::string& text) {
    if (text.find('\r') == std::string::npos) return;
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] != '\r') {
            text[kept++] = text[at];
        } else if (text[at + 1] != '\n') {
            text[kept++] = '\n';
        }
    }
    text.resize(kept);
}

void refuse_binary_tables(std::string_view bytes, const TextFile& file) {
    const auto refuse = [&](const char* format, const char* reader) {
        file.fail(
            "",
            fmt::format("this is {}; export its table as CSV, or in Python give pandas.{} to isdcu.Instance.from_frame",
                        format, reader));
    };
    if (bytes.starts_with("SQLite format 3\0"sv)) refuse("an SQLite database", "read_sql(...)");
    if (bytes.starts_with("PAR1") && (bytes.ends_with("PAR1") || bytes.starts_with("PAR1\x15")))
        refuse("a Parquet file", "read_parquet(...)");
    if (bytes.starts_with("ARROW1\0"sv)) refuse("an Arrow or Feather file", "read_feather(...)");
    if (bytes.starts_with("\xd0\xcf\x11\xe0")) refuse("an Excel workbook (xls)", "read_excel(...)");
    if (bytes.starts_with("PK\x03\x04")) refuse("a workbook (xlsx or ods), or another zip file", "read_excel(...)");
}

}  // namespace

void TextFile::fail(std::string_view place, std::string_view cause) const {
    throw FileError(fmt::format("{}: {}{}{}", printable(name), place, place.empty() ? "" : ": ", cause));
}

void TextFile::fail_at_line(std::size_t line, std::string_view cause) const {
    fail(fmt::format("line {}", line), cause);
}

TextFile decode_text(std::string name, std::string bytes) {
    TextFile file{std::move(name), {}};
    if (bytes.starts_with("\x1f\x8b")) bytes = gunzip(bytes, file);
    refuse_binary_tables(bytes, file);
    std::string& text = file.text = to_utf8(std::move(bytes), file);
    while (text.starts_with("\xef\xbb\xbf")) text.erase(0, 3);
    if (text.ends_with('\x1a')) text.pop_back();  // the end-of-file mark of DOS
    unify_line_ends(text);
    if (text.find('\xef') != std::string::npos)
        boost::replace_all(text, "\n\xef\xbb\xbf", "\n");  // where files were joined
    if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
        const auto line = std::count(text.begin(), text.begin() + std::ptrdiff_t(zero), '\n') + 1;
        file.fail_at_line(std::size_t(line), "a zero byte: this is not a text file");
    }
    return file;
}

TextFile read_text_file(const std::string& path) {
    const TextFile file{path == "-" ? "stdin" : path, {}};
    const auto close = [](std::FILE* source) { std::fclose(source); };
    const std::unique_ptr<std::FILE, decltype(close)> opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"));
    return decode_text(file.name, read_all(path == "-" ? stdin : opened.get(), file));
}

std::string_view take_line(std::string_view& rest) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    return line;
}

std::string_view trimmed(std::string_view text) {
    if (!text.empty() && text.front() > ' ' && text.back() > ' ' && text.front() <= '~' && text.back() <= '~')
        return text;
    for (std::size_t size = 0; size != text.size();) {
        size = text.size();
        for (const std::string_view blank : {" "sv, "\t"sv, "\n"sv, "\xc2\xa0"sv}) {
            if (text.starts_with(blank)) text.remove_prefix(blank.size());
            if (text.ends_with(blank)) text.remove_suffix(blank.size());
        }
    }
    return text;
}

}  // namespace isdcu

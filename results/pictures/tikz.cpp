#include <fmt/format.h>

#include <array>

#include "isdcu/results/pictures/figure.hpp"
#include "isdcu/results/pictures/pictures.hpp"

namespace isdcu {
namespace {

// Inside a document, LaTeX has let \@nodocument be \relax.
constexpr std::string_view kPreamble =
    R"(% Compile this with pdflatex, or \input it in a document that has \usepackage{{tikz}}.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\isdcuend{{}}%
\else
  \documentclass{{article}}
  \usepackage[papersize={{{:.0f}pt,{:.0f}pt}},margin=4pt]{{geometry}}
  \usepackage{{tikz}}
  \pagestyle{{empty}}
  \setlength{{\parindent}}{{0pt}}
  \def\isdcuend{{\end{{document}}}}
  \begin{{document}}
\fi
\begin{{tikzpicture}}[x=1pt, y=-1pt, line width=0.5pt, every node/.style={{inner sep=0pt}}]
\useasboundingbox (0,0) rectangle ({:.0f},{:.0f});
)";

/// TeX's special characters come from the typewriter font, which has them all. pdflatex may lack any letter beyond
/// ASCII.
std::string escaped_tex(std::string_view text) {
    std::string result;
    for (const char letter : text) {
        const auto code = static_cast<unsigned char>(letter);
        if (std::string_view(R"(\{}$&#^_%~<>|"`)").find(letter) != std::string_view::npos) {
            result += fmt::format(R"({{\ttfamily\mdseries\char{}}})", code);
        } else if (letter == '-') {
            result += "-{}";  // two would become a dash
        } else if (code < 0x80 || code >= 0xc0) {
            result += code < 0x80 ? letter : '?';
        }
    }
    return result;
}

}  // namespace

std::string scene_tikz(const Scene& scene, Axis axis) {
    const Figure figure = draw_figure(first_jobs_of(scene, kMostTikzJobs), axis);
    std::string tex = fmt::format(kPreamble, figure.width + 10, figure.height + 10, figure.width, figure.height);
    const auto out = std::back_inserter(tex);
    static constexpr std::array kInks{"isdcuidle",  "isdcubusy",   "isdcujob",  "isdculine",    "isdcutext",
                                      "isdcupaper", "isdcufiller", "isdcumark", "isdcutimeout", "isdcuclosed"};
    for (std::size_t ink = 0; ink <= std::size_t(scene.panels.front().idle_timeout ? Ink::Closed : Ink::Mark); ++ink) {
        fmt::format_to(out, "\\definecolor{{{}}}{{HTML}}{{{}}}\n", kInks.at(ink), colour_of(Ink(ink)));
    }
    for (const Box& box : figure.boxes) {
        fmt::format_to(out, "\\{}[{}] ({:.2f},{:.2f}) rectangle ({:.2f},{:.2f});\n", box.outline ? "draw" : "fill",
                       kInks.at(std::size_t(box.ink)), box.left, box.top, box.right, box.bottom);
    }
    static constexpr std::array kAnchors{"base west", "base", "base east"};
    for (const Label& label : figure.labels) {
        fmt::format_to(out,
                       R"(\node[anchor={}, text={}, font=\fontsize{{{}}}{{9}}\selectfont{}] at ({:.2f},{:.2f}) {{{}}};)"
                       "\n",
                       kAnchors.at(std::size_t(label.anchor)), kInks.at(std::size_t(label.ink)), int(label.size),
                       label.bold ? "\\bfseries" : "", label.x, label.y, escaped_tex(label.text));
    }
    return tex + "\\end{tikzpicture}%\n\\isdcuend\n";
}

}  // namespace isdcu

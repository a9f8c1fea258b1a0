// What Slurm's sacct does to its output that a reader must undo before it has rows. sacct_source judges the rows.
#pragma once

#include "isdcu/workloads/source.hpp"

namespace isdcu {

/// sacct does not quote a bar or a line break in what users type.
class UnquotedCells {
public:
    /// It does nothing for a table from elsewhere.
    explicit UnquotedCells(const Table& table);

    [[nodiscard]] bool exist() const { return !free_text_.empty(); }
    /// Whether the line is the rest of a cell above.
    [[nodiscard]] bool continue_in(const Cells& row) const;
    /// For a row that is too wide. False unless the texts that may have held the bars all give the same job.
    bool rejoin(Cells& row) const;

private:
    const Table& table_;
    std::vector<std::size_t> free_text_;
};

}  // namespace isdcu

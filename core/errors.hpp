#pragma once

#include <stdexcept>

namespace isdcu {

/// Bad usage or unreadable input. The program exits with status 2.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A claim or a move was checked and found wrong. The program exits with status 1.
class CheckFailure : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A game was given up, as its deadline had passed.
class OutOfTime : public std::runtime_error {
public:
    OutOfTime() : std::runtime_error("the game was stopped before the algorithm had finished it") {}
};

}  // namespace isdcu

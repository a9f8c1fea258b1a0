// Making an object for each open machine at each arrival would take several times as long as a policy takes to choose.
// So the objects are kept from one arrival to the next, and only the values that have changed are made anew.
//
// The policy cannot tell. An object is used again only if nothing else refers to it, so one that the policy has kept
// stays as it was. And every slot is set on every call, so whatever the policy has written there is gone. The game
// itself is held by the referee, and reads nothing from these objects but the id of the answer.
#include "isdcu/binding/policy.hpp"

#include <fmt/format.h>
#include <structmember.h>

#include <algorithm>
#include <array>

#include "isdcu/core/errors.hpp"
#include "isdcu/io/quoting.hpp"

namespace isdcu::python {
namespace {

/// An int, or None for kNever, which is made anew only when its value changes.
class Number {
public:
    nb::handle of(Time value) {
        if (!object_.is_valid() || value != value_)
            object_ = value == kNever ? nb::none() : nb::object(nb::int_(value));
        value_ = value;
        return object_;
    }

private:
    Time value_ = 0;
    nb::object object_;
};

/// The same for a tuple of the amounts of the resources after the first.
class Amounts {
public:
    nb::handle of(const MoreAmounts& amounts, std::size_t count) {
        if (object_.size() != count || amounts != amounts_) {
            nb::list list;
            for (const int amount : std::span(amounts).first(count)) list.append(amount);
            object_ = nb::tuple(list);
        }
        amounts_ = amounts;
        return object_;
    }

private:
    MoreAmounts amounts_{};
    nb::tuple object_;
};

/// One of the dataclasses of policy.py, whose slots are written directly.
template <std::size_t Count>
class Dataclass {
public:
    Dataclass(const char* name, const std::array<const char*, Count>& fields)
        : type_(nb::module_::import_("isdcu.policy").attr(name)) {
        for (std::size_t field = 0; field < Count; ++field) {
            const nb::object slot = type_.attr(fields[field]);
            if (Py_TYPE(slot.ptr()) != &PyMemberDescr_Type)
                nb::raise_type_error("%s.%s was replaced", name, fields[field]);
            offsets_[field] = reinterpret_cast<PyMemberDescrObject*>(slot.ptr())->d_member->offset;
        }
    }

    [[nodiscard]] bool has_instance(nb::handle object) const { return PyObject_TypeCheck(object.ptr(), type()) != 0; }

    /// Makes `object` an instance that nothing else refers to.
    void make_private(nb::object& object) const {
        if (object.is_valid() && Py_REFCNT(object.ptr()) == 1 && Py_TYPE(object.ptr()) == type()) return;
        object = nb::steal(PyType_GenericAlloc(type(), 0));
        if (!object.is_valid()) throw nb::python_error();
    }

    void fill(nb::handle object, const std::array<nb::handle, Count>& values) const {
        for (std::size_t field = 0; field < Count; ++field) {
            PyObject*& slot = *reinterpret_cast<PyObject**>(reinterpret_cast<char*>(object.ptr()) + offsets_[field]);
            if (slot != values[field].ptr()) Py_XDECREF(std::exchange(slot, values[field].inc_ref().ptr()));
        }
    }

private:
    [[nodiscard]] PyTypeObject* type() const { return reinterpret_cast<PyTypeObject*>(type_.ptr()); }

    nb::object type_;
    std::array<Py_ssize_t, Count> offsets_{};
};

template <class Item>
nb::object list_of(std::size_t count, const Item& item) {
    nb::object list = nb::steal(PyList_New(Py_ssize_t(count)));
    if (!list.is_valid()) throw nb::python_error();
    for (std::size_t index = 0; index < count; ++index)
        PyList_SET_ITEM(list.ptr(), Py_ssize_t(index), item(index).inc_ref().ptr());
    return list;
}

/// What the policy is shown. All of it needs the GIL.
class Arrivals {
public:
    nb::object make(const View& view, const Foresight* foresight) {
        keep_those_open(view.machines);
        if (foresight != nullptr) sort_departures(view.machines, foresight->running);
        const std::size_t more = view.more_g.empty() ? 0 : view.capacity().resources() - 1;
        if (more > 0) more_loads_.resize(shown_.size());
        for (std::size_t index = 0; index < shown_.size(); ++index) {
            const Machine& machine = view.machines[index];
            refresh(shown_[index], machine, foresight != nullptr,
                    more == 0 ? nb::handle(no_more_) : more_loads_[index].of(machine.more_load, more));
        }
        const nb::object machines =
            list_of(shown_.size(), [&](std::size_t index) { return nb::handle(shown_[index].object); });
        nb::object arrival;
        arrival_.make_private(arrival);
        arrival_.fill(arrival, {numbers_[0].of(Time(view.job)), numbers_[1].of(view.time),
                                numbers_[2].of(foresight != nullptr ? foresight->departure : kNever), machines,
                                numbers_[3].of(view.tau), numbers_[4].of(view.g), numbers_[5].of(view.size),
                                more == 0 ? nb::handle(no_more_) : more_sizes_.of(view.more_size.amounts(), more),
                                more == 0 ? nb::handle(no_more_) : more_g_.of(view.more_g.amounts(), more),
                                numbers_[6].of(view.idle_timeout.value_or(kNever))});
        return arrival;
    }

    [[nodiscard]] MachineId id_of(nb::handle answer) const {
        if (answer.is_none()) return kNewMachine;
        const auto quoted = [](nb::handle value) {
            return printable(std::string(nb::repr(value).c_str()).substr(0, 200));
        };
        if (!machine_.has_instance(answer))
            throw CheckFailure("a policy returns a Machine or None, not " + quoted(answer));
        const nb::object id = nb::getattr(answer, id_name_, nb::none());
        MachineId number = 0;
        if (!nb::try_cast(id, number) || number < 0)
            throw CheckFailure(fmt::format("machine {} does not exist", quoted(id)));
        return number;
    }

private:
    struct Shown {
        MachineId id = 0;
        nb::object object;
        std::array<Number, 5> numbers;
        std::vector<Time> departures;
        std::vector<Number> departure_numbers;
    };

    // Machines are listed oldest first, so those that stay open keep their order.
    void keep_those_open(std::span<const Machine> machines) {
        std::size_t kept = 0;
        for (std::size_t index = 0; index < shown_.size() && kept < machines.size(); ++index) {
            if (shown_[index].id != machines[kept].id) continue;
            if (index != kept) std::swap(shown_[kept], shown_[index]);
            ++kept;
        }
        shown_.resize(machines.size());
    }

    void sort_departures(std::span<const Machine> machines, std::span<const RunningJob> running) {
        for (Shown& shown : shown_) shown.departures.clear();
        for (std::size_t index = running.size(); index-- > 0;) {
            const RunningJob& job = running[index];
            const auto machine = std::ranges::lower_bound(machines, job.machine, {}, &Machine::id);
            shown_[std::size_t(machine - machines.begin())].departures.push_back(job.departure);
        }
    }

    void refresh(Shown& shown, const Machine& machine, bool with_departures, nb::handle more_loads) const {
        nb::object departures = nb::none();
        if (with_departures) {
            shown.departure_numbers.resize(shown.departures.size());
            departures = list_of(shown.departures.size(), [&](std::size_t index) {
                return shown.departure_numbers[index].of(shown.departures[index]);
            });
        }
        shown.id = machine.id;
        machine_.make_private(shown.object);
        machine_.fill(shown.object, {shown.numbers[0].of(machine.id), shown.numbers[1].of(machine.started),
                                     shown.numbers[2].of(machine.expires), shown.numbers[3].of(machine.load),
                                     shown.numbers[4].of(machine.idle_since), departures, more_loads});
    }

    Dataclass<7> machine_{"Machine", {"id", "started", "expires", "load", "idle_since", "departures", "more_loads"}};
    Dataclass<10> arrival_{
        "Arrival",
        {"number", "time", "departure", "machines", "tau", "g", "size", "more_sizes", "more_g", "idle_timeout"}};
    nb::object id_name_ = nb::steal(PyUnicode_InternFromString("id"));
    std::vector<Shown> shown_;
    std::array<Number, 7> numbers_;
    std::vector<Amounts> more_loads_;
    Amounts more_sizes_;
    Amounts more_g_;
    nb::tuple no_more_;
};

class PolicyStrategy final : public Strategy {
public:
    PolicyStrategy(Policy& policy, std::uint64_t seed) : policy_(policy), seed_(seed) {}
    PolicyStrategy(const PolicyStrategy&) = delete;
    PolicyStrategy& operator=(const PolicyStrategy&) = delete;
    ~PolicyStrategy() override {
        const nb::gil_scoped_acquire gil;
        arrivals_.reset();
    }

    void start(const Rules& /*rules*/) override {
        if (!policy_.tosses_coins) return;
        const nb::gil_scoped_acquire gil;
        nb::module_::import_("random").attr("seed")(seed_for_a_policy(seed_));
    }

    MachineId place(const View& view) override { return ask(view, nullptr); }
    MachineId place_with_foresight(const View& view, const Foresight& foresight) override {
        return ask(view, &foresight);
    }

    [[nodiscard]] Traits traits() const override { return {.slow = true}; }
    [[nodiscard]] Glance glance(const Rules& /*rules*/) const override {
        return {"a Python function may keep memory or measure time"};
    }
    [[nodiscard]] bool tosses_coins() const override { return policy_.tosses_coins; }
    void seed_coins(std::uint64_t seed) override { seed_ = seed; }

private:
    MachineId ask(const View& view, const Foresight* foresight) {
        const nb::gil_scoped_acquire gil;
        if (!arrivals_) arrivals_.emplace();
        const nb::object arrival = arrivals_->make(view, foresight);
        policy_.is_placing = true;
        // A policy that is written in C never runs the handlers of signals by itself.
        const nb::object answer =
            nb::steal(PyErr_CheckSignals() != 0 ? nullptr : PyObject_CallOneArg(policy_.function.ptr(), arrival.ptr()));
        policy_.is_placing = false;
        if (!answer.is_valid()) throw nb::python_error();
        return arrivals_->id_of(answer);
    }

    Policy& policy_;
    std::uint64_t seed_;
    std::optional<Arrivals> arrivals_;
};

}  // namespace

api::Player Policy::player() {
    return {.name = name,
            .make = [this](std::uint64_t seed) { return std::make_unique<PolicyStrategy>(*this, seed); },
            .keeps_to_one_thread = true};
}

}  // namespace isdcu::python

// The module isdcu._core. It is private to the package, and _core.pyi lists what it holds.
#include <nanobind/ndarray.h>

#include "isdcu/api/jobs/log_summary.hpp"
#include "isdcu/api/options/pictures.hpp"
#include "isdcu/binding/call.hpp"
#include "isdcu/io/atomic_file.hpp"
#include "isdcu/io/file_error.hpp"
#include "isdcu/results/formats/model_json.hpp"

namespace isdcu::python {
namespace {

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

template <class Value>
using Array = nb::ndarray<const Value, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

template <class Value>
std::span<const Value> span_of(nb::handle array) {
    const auto values = nb::cast<Array<Value>>(array, false);
    return {values.data(), values.size()};
}

/// Paths need not be valid UTF-8, so they cross as bytes.
std::string text_of(const nb::bytes& bytes) {
    return {bytes.c_str(), bytes.size()};
}

void set_error(const char* type, std::string_view message) {
    const nb::object text = nb::steal(PyUnicode_DecodeUTF8(message.data(), std::ssize(message), "backslashreplace"));
    if (text.is_valid()) PyErr_SetObject(nb::module_::import_("isdcu.errors").attr(type).ptr(), text.ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
    try {
        std::rethrow_exception(thrown);
    } catch (const CheckFailure& failure) {
        set_error("CheckFailure", failure.what());
    } catch (const InputError& error) {
        set_error("InputError", error.what());
    } catch (const FileError& error) {
        set_error("InputError", error.what());
    }
}

/// It refers to the arrays of the tuple, which _frames.py describes.
FrameColumn column_of(nb::handle tuple) {
    FrameColumn column{nb::cast<std::string>(tuple[0]), {}, span_of<bool>(tuple[3])};
    const auto kind = nb::cast<std::string>(tuple[1]);
    const nb::object values = tuple[2];
    if (kind == "integers") {
        column.values = span_of<std::int64_t>(values);
    } else if (kind == "floats") {
        column.values = span_of<double>(values);
    } else if (kind == "text") {
        column.values = nb::cast<std::vector<std::string>>(values);
    } else {
        column.values = FrameTimes{span_of<std::int64_t>(values), nb::cast<int>(tuple[4]), kind == "dates",
                                   nb::cast<bool>(tuple[5])};
    }
    return column;
}

auto fields_of(JobFile& file) {
    return std::tie(file.instance, file.skipped, file.decimal_places, file.offline, file.log, file.in_seconds,
                    file.had_sizes, file.notes, file.unit);
}

void bind_jobs(nb::module_& module) {
    nb::class_<JobFile>(module, "Jobs")
        .def_prop_ro("tau", [](const JobFile& file) { return file.instance.tau; })
        .def_prop_ro(
            "capacity",
            [](const JobFile& file) { return file.instance.capacity().list(file.instance.capacity().resources()); })
        .def_prop_ro("resources", [](const JobFile& file) { return file.instance.resources; })
        .def_ro("skipped", &JobFile::skipped)
        .def_ro("decimal_places", &JobFile::decimal_places)
        .def("__len__", [](const JobFile& file) { return file.instance.jobs.size(); })
        .def("records", [](const JobFile& file) { return file.instance.jobs; })
        .def("text", &api::job_file_text)
        .def("same_instance", [](const JobFile& one, const JobFile& other) { return one.instance == other.instance; })
        .def("json",
             [](const JobFile& file) {
                 std::string text;
                 append_json(text, file.instance);
                 return text + "\n";
             })
        .def("summary",
             [](const JobFile& file) {
                 JsonObject json;
                 api::add_log_summary(json, file);
                 return json.text();
             })
        .def("__getstate__", &fields_of)
        .def("__setstate__", [](JobFile& file, const nb::tuple& state) {
            JobFile restored;
            std::size_t index = 0;
            std::apply(
                [&](auto&... field) { ((field = nb::cast<std::decay_t<decltype(field)>>(state[index++])), ...); },
                fields_of(restored));
            new (&file) JobFile(std::move(restored));
        });
}

void bind_pictures(nb::module_& module) {
    nb::class_<Scene>(module, "Scene").def("first_jobs", &first_jobs_of, WithoutGil());
    module.def("game_scene", &scene_of, WithoutGil());
    module.def(
        "optimum_scene",
        [](const JobFile& jobs, const std::string& title, const Optimum& optimum) {
            return api::OptimumResult{&jobs, optimum}.scene(title);
        },
        WithoutGil());
    module.def(
        "comparison_scene",
        [](const JobFile& jobs, const std::string& title, const Optimum& optimum, ComparisonPicture picture) {
            constexpr double kSecondsForTheChart = 0.5;
            auto& [rows, drawn, placements] = picture;
            return api::Comparison{{&jobs, optimum}, std::move(rows), 0, std::move(drawn), std::move(placements)}.scene(
                title, Deadline(kSecondsForTheChart));
        },
        WithoutGil());
    module.def(
        "export_proof",
        [](const std::string& certificate, const std::string& format) {
            for (const api::ProofFormat& known : api::proof_formats()) {
                if (known.option == format)
                    return known.write(api::verify({"the proof", certificate}, {.seconds = api::kForever}));
            }
            throw InputError("a proof cannot be written as " + format);
        },
        WithoutGil());
    module.def("write_file", [](const nb::bytes& path, const std::string& contents) {
        const std::string name = text_of(path);
        const nb::gil_scoped_release released;
        write_file_atomically(name, contents);
    });
}

void bind_calls(nb::module_& module) {
    module.def("option_types", [] {
        nb::dict types;
        constexpr std::array kNames{"switch", "whole", "fraction", "duration", "text", "path", "path"};
        for (const api::Option& option : api::option_table())
            types[option.name.c_str()] = kNames.at(std::size_t(option.type));
        return types;
    });

    nb::class_<Policy>(module, "Policy")
        .def(nb::init<std::string, nb::object, bool>())
        .def_ro("tosses_coins", &Policy::tosses_coins)
        .def_ro("is_placing", &Policy::is_placing);

    nb::class_<Call>(module, "Call")
        .def("__init__",
             [](Call* call, const std::string& command, const nb::dict& given, const nb::bytes& python_path) {
                 api::Options options(command);
                 for (const auto& [name, value] : given)
                     options.add(nb::cast<std::string>(name), text_of(nb::cast<nb::bytes>(value)));
                 new (call) Call(std::move(options), text_of(python_path));
             })
        .def("stop", &Call::stop)
        .def("progress", &Call::progress)
        .def("messages", &Call::messages)
        .def("record", &Call::record)
        .def("unfinished", &Call::unfinished)
        .def("require_safe_outputs", [](const Call& call) { call.require_safe_outputs(); })
        .def("warn_of_no_effect", &Call::warn_of_no_effect)
        .def("play", &Call::play, WithoutGil())
        .def("replay", &Call::replay, WithoutGil())
        .def("search", &Call::search, WithoutGil())
        .def("solve", &Call::solve, WithoutGil())
        .def("audit", &Call::audit, WithoutGil())
        .def("optimum", &Call::optimum, WithoutGil())
        .def("compare", &Call::compare, WithoutGil())
        .def("prove", &Call::prove, WithoutGil())
        .def("verify", &Call::verify, WithoutGil())
        .def("read_jobs", &Call::read_jobs, WithoutGil())
        .def("draw", &Call::draw, WithoutGil())
        .def("read_frame", [](Call& call, const nb::list& given, bool has_lengths) {
            std::vector<FrameColumn> columns;
            for (const nb::handle column : given) columns.push_back(column_of(column));
            const nb::gil_scoped_release released;
            return call.read_frame(columns, has_lengths);
        });
}

}  // namespace
}  // namespace isdcu::python

NB_MODULE(_core, module) {
    namespace nb = nanobind;
    using isdcu::api::Message;
    nb::set_leak_warnings(false);  // a traceback or a notebook may hold results until the interpreter is gone
    nb::register_exception_translator(isdcu::python::translate);
    module.attr("version") = ISDCU_VERSION;
    nb::enum_<Message>(module, "Message")
        .value("DETAIL", Message::Detail)
        .value("NOTE", Message::Note)
        .value("WARNING", Message::Warning);
    nb::enum_<isdcu::Setting>(module, "Setting")
        .value("NON_CLAIRVOYANT", isdcu::Setting::NonClairvoyant)
        .value("CLAIRVOYANT", isdcu::Setting::Clairvoyant);
    isdcu::python::bind_jobs(module);
    isdcu::python::bind_pictures(module);
    isdcu::python::bind_calls(module);
}

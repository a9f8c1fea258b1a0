#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>

#include "isdcu/core/billing.hpp"
#include "isdcu/results/formats/model_json.hpp"
#include "isdcu/results/pictures/certificate_walk.hpp"
#include "isdcu/results/pictures/layout.hpp"
#include "isdcu/results/pictures/markup.hpp"
#include "isdcu/results/pictures/pictures.hpp"
#include "page_parts.hpp"

namespace isdcu {
namespace {

std::string page_with(const std::string& title, const std::string& caption, Axis axis, JsonObject data) {
    data.add("title", title).add("caption", caption).add("axis", axis == Axis::Even ? "even" : "linear");
    return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{}</title>
<style>
{}</style>
</head>
<body>
{}<script type="application/json" id="data">{}</script>
<script>
"use strict";
{}</script>
</body>
</html>
)",
                       escaped_markup(title), page::kStyle, page::kBody,
                       boost::replace_all_copy(data.text(), "<", "\\u003c"),  // so that no name can end the script
                       page::kScript);
}

/// A schedule as `layoutOf` in schedule.js reads it. The script neither bills nor places anything.
JsonObject layout_json(const Instance& instance, const Panel& drawn) {
    const PanelLayout panel = lay_out(instance, drawn);
    std::vector<std::vector<std::int64_t>> rentals;
    for (const DrawnRental& rental : panel.rentals) rentals.push_back({rental.machine, int(rental.row)});
    std::vector<std::vector<std::int64_t>> places;
    for (const JobPlace& place : panel.places) {
        auto& numbers = places.emplace_back(std::vector<std::int64_t>{int(place.rental), place.units});
        for (const Bar bar : place.bars) numbers.insert(numbers.end(), {int(bar.lane), int(bar.slot), int(bar.height)});
    }
    JsonObject json;
    json.add("rentals", rentals).add("places", places).add("rows", panel.rows).add("slots", panel.slots);
    if (drawn.idle_timeout) json.add("timeout", *drawn.idle_timeout);
    return json.add("name", drawn.name).add("cost", drawn.cost);
}

/// What the reader sees at each choice and each end: the jobs so far, and the schedules for them.
JsonObject position_json(const CertificateNode& start, Instance instance, const Assignment& placements) {
    const CertificateNode& node = after_departures(start, instance);
    JsonObject json;
    std::vector<JsonObject> panels;
    if (node.kind != CertificateNode::Kind::Stop) {
        instance.jobs.push_back({node.time, node.kind == CertificateNode::Kind::Job ? node.departure : kNever});
        JsonObject replies;
        for (std::size_t reply = 0; reply < node.next.size(); ++reply)
            replies.add(node.replies[reply],
                        position_json(node.next[reply], instance, with_reply(placements, node.replies[reply])));
        json.add("now", node.time).add("replies", replies);
        for (Job& job : instance.jobs) job.departure = job.departure == kNever ? node.time + 1 : job.departure;
    }
    const auto add_panel = [&](const Assignment& schedule) {
        const Instance placed = prefix_of(instance, schedule.size());
        panels.push_back(layout_json(placed, {"", "", schedule}).add("total", schedule_cost(placed, schedule)));
    };
    add_panel(placements);
    if (node.kind == CertificateNode::Kind::Stop) add_panel(renumbered(node.offline));
    return json.add("jobs", instance.jobs).add("panels", panels);
}

}  // namespace

std::string scene_page(const Scene& scene, Axis axis) {
    const Scene shown = first_jobs_of(scene, kMostPageJobs);
    std::vector<JsonObject> panels;
    for (const Panel& panel : shown.panels) panels.push_back(layout_json(shown.instance, panel));
    std::vector<JsonObject> guides;
    for (const Guide& guide : shown.guides)
        guides.emplace_back().add("label", guide.label).add("ratio", to_string(guide.ratio));
    JsonObject data;
    data.add("instance", shown.instance).add("foresight", shown.foresight).add("panels", panels);
    std::vector<JsonObject> rivals;
    for (const Rival& rival : shown.rivals) {
        rivals.emplace_back().add("name", rival.name).add("cost", rival.cost).add("starts", rival.starts);
        if (rival.idle_timeout) rivals.back().add("timeout", *rival.idle_timeout);
    }
    data.add("lanes", lane_names(shown.instance));
    data.add("rivals", rivals).add("optimum", shown.optimum).add("filler", shown.filler);
    data.add("clock", JsonObject()
                          .add("ticks", shown.clock.ticks_per_second)
                          .add("dates", shown.clock.dates)
                          .add("midnight", shown.clock.origin));
    if (shown.block) data.add("block", std::vector{shown.block->start, shown.block->end()});
    return page_with(shown.title, shown.caption, axis,
                     data.add("progress", shown.progress).add("guides", guides).add("caveats", shown.caveats));
}

std::string certificate_page(const Certificate& certificate) {
    const std::string ratio = to_string(Ratio(certificate.numerator, certificate.denominator));
    return page_with(
        fmt::format("Can you stay below {}?", ratio),
        fmt::format(
            "You place the jobs, and pay 1 for each unit of {} ticks that a machine begins. A machine runs {} job{} "
            "at once, and closes if it is idle when its unit ends. You are {}told when a job will end.",
            certificate.tau, certificate.g, certificate.g == 1 ? "" : "s", certificate.clairvoyant ? "" : "not "),
        Axis::Even,
        JsonObject()
            .add("ratio", ratio)
            .add("tau", certificate.tau)
            .add("foresight", certificate.clairvoyant)
            .add("tree", position_json(certificate.tree, {certificate.tau, int(certificate.g), {}}, {})));
}

}  // namespace isdcu

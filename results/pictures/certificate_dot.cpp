#include <fmt/format.h>

#include "isdcu/core/billing.hpp"
#include "isdcu/results/pictures/certificate_walk.hpp"
#include "isdcu/results/pictures/pictures.hpp"

namespace isdcu {
namespace {

using Kind = CertificateNode::Kind;

// A checked certificate holds no text but numbers and "new", so nothing here needs escaping.
class Drawing {
public:
    /// Returns the node's name.
    std::size_t add(const CertificateNode* node, Instance instance, const Assignment& placements) {
        const std::size_t name = nodes_++;
        std::string label;
        for (const CertificateNode* end = &after_departures(*node, instance); node != end; node = &node->next.front()) {
            label += fmt::format("job {} ends at {}\\n", node->job, node->time);
        }
        if (node->kind == Kind::Stop) {
            text += fmt::format("  n{} [label=\"{}{}\", style=\"filled,rounded\"];\n", name, label,
                                score(*node, instance, placements));
            return name;
        }
        label += node->kind == Kind::Job
                     ? fmt::format("job {}: [{}, {})", placements.size(), node->time, node->departure)
                     : fmt::format("job {} arrives at {}", placements.size(), node->time);
        text += fmt::format("  n{} [label=\"{}\"];\n", name, label);
        instance.jobs.push_back({node->time, node->departure});

        for (std::size_t reply = 0; reply < node->next.size(); ++reply) {
            const std::size_t child = add(&node->next[reply], instance, with_reply(placements, node->replies[reply]));
            text += fmt::format("  n{} -> n{} [label=\" {}\"];\n", name, child, node->replies[reply]);
        }
        return name;
    }

    std::string text;

private:
    static std::string score(const CertificateNode& stop, const Instance& instance, const Assignment& placements) {
        std::string list;
        for (const std::int64_t machine : stop.offline) list += fmt::format(" {}", machine);
        return fmt::format("cost {} against {}\\noffline:{}", schedule_cost(instance, placements),
                           schedule_cost(instance, renumbered(stop.offline)), list);
    }

    std::size_t nodes_ = 0;
};

}  // namespace

std::string certificate_dot(const Certificate& certificate) {
    Drawing drawing;
    drawing.add(&certificate.tree, {certificate.tau, int(certificate.g), {}}, {});
    return fmt::format(
        "digraph certificate {{\n  label=\"Every algorithm is forced to {}/{}: {}clairvoyant, g={}, tau={}\";\n"
        "  labelloc=t;\n  rankdir=LR;\n  node [shape=box];\n{}}}\n",
        certificate.numerator, certificate.denominator, certificate.clairvoyant ? "" : "non-", certificate.g,
        certificate.tau, drawing.text);
}

}  // namespace isdcu

/* What is left of an answer after an edit. */
#pragma once

#include "model/answer.h"
#include "model/cause.h"
#include "model/regrid.h"

/* The answer if it has a routing, or else the last before it that had one; NULL for NULL. */
const GrlAnswer *grl_reuse_last_routable (const GrlAnswer *answer);

/* The problem on the sites of an earlier answer, or NULL unless those are its own and more. */
GrlProblem *grl_reuse_on_sites_of (const GrlProblem *problem, const GrlAnswer *earlier);

/* Adds the rows and columns of a routing on another grid of the window. */
void grl_lines_add_routing (GrlLines *lines, const GrlRouting *routing, const GrlGrid *grid);

/* The routing without the nets that are off. */
GrlRouting *grl_routing_of_live_nets (const GrlRouting *routing, const GrlProblem *problem);

/* The routing of a routable answer, with its nets renumbered as they are in `problem`. */
GrlRouting *grl_reuse_routing (const GrlAnswer *before, const GrlProblem *problem);

/* Whether the answer has a conflict that `problem` has too, with every member unchanged.
 * Its class may no longer be the problem's. */
gboolean grl_reuse_keeps_conflict (const GrlAnswer *before, const GrlProblem *problem);

/* Whether the answer has a conflict that refutes `problem` too, though it may be minimal no more.
 */
gboolean grl_reuse_keeps_verdict (const GrlAnswer *before, const GrlProblem *problem);

/* Whether the two have the same sites, waivers, and metal that nothing switches off. */
gboolean grl_reuse_has_same_ground (const GrlProblem *a, const GrlProblem *b);

/* Whether a larger value never allows what a smaller one forbids. That holds for a distance to keep
 * and for a least size. It does not for a least step, since an outline whose edges all count as
 * short has no step. */
gboolean grl_rule_grows_stricter (GrlRuleId id);

/* Whether a pin of a clip is no more than a choice of places for one small via: it lies clear of
 * the margin, no wire can reach it, and no other pin or fixed metal touches it. */
gboolean grl_pin_only_takes_vias (const GrlProblem *problem, int pin);

/* Whether a net, obstacle or rule of `a` is in `b` too, at the same index, and asks no less there.
 */
gboolean grl_reuse_carries (const GrlProblem *a, const GrlProblem *b, GrlQuestion question,
                            GrlCause cause);

/* Whether the two differ at most in the shapes of their pins. */
gboolean grl_reuse_only_pins_differ (const GrlProblem *a, const GrlProblem *b);

/* Whether the window `b` has metal that `a` lacks, and that joins metal of `a` or hides its end.
 * Together they may have no line end or corner where `a` has, so a lemma about `a` need not hold
 * for `b`. */
gboolean grl_reuse_covers_an_edge (const GrlProblem *a, const GrlProblem *b);

/* Edits of a design or a library: one plain line of text each. docs/edits.md lists them.
 *
 * An edited design shares its base's arrays, whose lengths hold for it too, but for added cells.
 * Read its components, nets and IO pins through grl_design_component and its like, and blockages
 * and power through grl_design_find_shapes and grl_design_add_net_shapes: `loose`, and the special
 * segments in a net's `wiring`, stay as the file has them. Its `macros` are its own. */
#pragma once

#include "model/design/design.h"

#define GRL_MAX_DESIGN_EDIT_BYTES (16 << 20)

/* The design after the edit. Several edits with ";" between them are one step. `self` stays as it
 * is, so other threads may go on reading it, and it need not be kept. */
GrlDesign *grl_design_apply (const GrlDesign *self, const char *edit, GError **error);

/* The pattern of the i-th kind of edit, "flip cell|macro CELL", or NULL past the last. */
const char *grl_design_edit_pattern (guint i);

/* The design's rules, which hold wherever a function is given NULL for rules. The second gives NULL
 * until an edit has set one. */
void grl_design_get_rules (const GrlDesign *self, GrlRules *rules);
const GrlRules *grl_design_edited_rules (const GrlDesign *self);

/* Sorted ints: the nets whose signal wiring is no longer the file's. */
GArray *grl_design_list_changed_nets (const GrlDesign *self);

/* Of GrlMacro: the library cells that edits have changed. */
GPtrArray *grl_design_list_changed_macros (const GrlDesign *self);

/* Adds a sentence to a list, which may be NULL, of the changes that could not be carried over. */
void grl_note_left_out (GPtrArray *left_out, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* These append to an edit. The first starts its next part, with "; " if it has one already; each of
 * the others writes a blank and then a word of docs/edits.md. */
void grl_edit_begin (GString *edit, const char *words);
void grl_edit_add_name (GString *edit, const char *name);
void grl_edit_add_point (GString *edit, const GrlTech *tech, GrlPoint point);
void grl_edit_add_place (GString *edit, const GrlTech *tech, int plane, GrlBox box);

/* Appends the edits that turn one set of rules into another. */
void grl_edit_add_rules (GString *edit, const GrlTech *tech, const GrlRules *from,
                         const GrlRules *to);

/* Appends the edits that give a net `wiring`, of GrlSegment. They name only the segments that
 * differ, so edits of distant parts of one net can follow each other. Special ones are passed over.
 */
void grl_edit_add_rewiring (GString *edit, const GrlDesign *design, int net, const GArray *wiring);

/* The edit that adds a rectangle, in the cell's own coordinates, to the library cell's pin `item`.
 */
char *grl_edit_for_extension (const GrlTech *tech, const GrlMacro *macro, const GrlShape *shape);

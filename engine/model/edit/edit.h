/* Edits: one plain line of text each, the same in options, sessions, histories and fixes.
 * docs/edits.md lists them; model/place.h writes the names and places that they take. */
#pragma once

#include "model/place.h"
#include "model/problem.h"

/* The problem after the edit. Several edits with ";" between them are one step: only the result
 * has to be valid. What is not deleted keeps its order, and what is added comes last. */
GrlProblem *grl_problem_apply (const GrlProblem *self, const char *edit, GError **error);

/* The same for an edit that is given as to printf. Names need grl_edit_quote. */
GrlProblem *grl_problem_applyf (const GrlProblem *self, GError **error, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* Whether the line holds nothing but blanks and a comment. */
gboolean grl_edit_is_blank (const char *line);

/* Whether the line is this one word, in any case, and nothing but a comment after it. */
gboolean grl_edit_is_word (const char *line, const char *word);

/* The pattern of the i-th kind of edit, "move pin PIN to PLACE", or NULL past the last. */
const char *grl_edit_pattern (guint i);

/* How edits name fixed metal: "obstacle M2 row 6 col 14..20", "port …" or "wire …". */
char *grl_fixed_to_text (const GrlProblem *problem, const GrlFixed *fixed);

/* The edit that gives any problem on the grid these rules: "rule mar=2; rule eol=2 M3.eol=1; …". */
char *grl_rules_to_edit (const GrlRules *rules, const GrlGrid *grid);

/* `stem` and a number, "pin7", that no net, pin or cell is called. */
char *grl_problem_new_name (const GrlProblem *self, const char *stem);

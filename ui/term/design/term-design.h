/* The terminal view of a whole design: a marker is chosen, explained and fixed, and then the next.
 */
#pragma once

#include "session/design/design-session.h"
#include "term/term-private.h"

struct _GrlTermDesign
{
  GrlDesignSession *session;
  gboolean lists_report; /* in place of the check's markers */
  GrlGrouping grouping;

  /* The markers on show, which may be out of date; NULL before the first check is through. */
  GArray *markers, *groups;
  GArray *order; /* ints: their indices, group by group */
  int n_waived;
  int current; /* in that order */

  GrlDesignPlace *place; /* of the current marker, or NULL */
  int layer;             /* to show alone; 0 for all */
  gboolean shows_one;    /* of a fix, only the design after it */
  char *deed;            /* to tell together with its outcome, once that is known */
};

extern const GrlPage grl_page_markers, grl_page_marker, grl_page_marker_fixes,
    grl_page_design_history;

/* design-markers.c. The marker is NULL if there are none. */
const GrlMarker *grl_term_marker (const GrlTerm *self);
const GrlMarkerGroup *grl_term_marker_group (const GrlTerm *self);
void grl_term_choose_marker (GrlTerm *self, int position);
void grl_term_look_at_marker (GrlTerm *self);

/* Lists the session's markers anew. It stays with the current one if that is still there. */
void grl_term_list_markers (GrlTerm *self);
void grl_term_count_waived (GrlTerm *self);

/* design-pages.c. The fix on show is NULL on other pages. */
const GrlDesignFix *grl_term_shown_fix (const GrlTerm *self);
void grl_term_follow_place (GrlTerm *self);
GrlKeyFunc grl_term_apply_fix;

/* design-map.c */
void grl_term_draw_design (GrlTerm *self, GrlBox area);

/* design-keys.c */
extern const GrlBinding grl_design_bindings[];

static inline const GrlDesign *
grl_term_design (const GrlTerm *self)
{
  return grl_design_session_get_design (self->design->session);
}

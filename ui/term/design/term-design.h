/* The terminal view of a whole design: a marker is chosen, explained and fixed, and then the next.
 */
#pragma once

#include "session/design/question.h"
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

  GrlDesignPlace *tab; /* in front, or NULL for the whole design; a marker's is `place` too */
  GrlSession *window;  /* of a box in front, or NULL */
  GrlAdviser *adviser; /* likewise */

  GrlRunner *plotting;
  gconstpointer plotted; /* the design, until it is edited; or NULL */
  GrlRuleCurve *curve;   /* of that, or NULL */
};

extern const GrlPage grl_page_markers, grl_page_marker, grl_page_marker_fixes,
    grl_page_design_history, grl_page_curve;

/* design-markers.c. The marker is that of the tab in front, or the current one, or NULL. To choose
 * one leaves the tab. */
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

/* design-tabs.c */
GrlKeyFunc grl_term_open_tab, grl_term_switch_tab;
void grl_term_leave_tab (GrlTerm *self);
void grl_term_follow_places (GrlTerm *self);
gboolean grl_term_draw_tabs (GrlTerm *self, GrlBox line);

/* design-window.c, for a box in front */
void grl_term_show_window (GrlTerm *self);
void grl_term_drop_window (GrlTerm *self);
void grl_term_fill_window (GrlTerm *self);
void grl_term_apply_window (GrlTerm *self);

/* design-curve.c */
GrlKeyFunc grl_term_ask_what_if;
void grl_term_drop_curve (GrlTerm *self);
void grl_term_draw_curve (GrlTerm *self, GrlBox area);

/* design-map.c */
void grl_term_draw_design (GrlTerm *self, GrlBox area);

/* design-keys.c */
extern const GrlBinding grl_design_bindings[];

static inline const GrlDesign *
grl_term_design (const GrlTerm *self)
{
  return grl_design_session_get_design (self->design->session);
}

static inline gboolean
grl_term_shows_box (const GrlTerm *self)
{
  return self->design->tab != NULL && self->design->place == NULL;
}

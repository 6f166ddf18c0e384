/* What the files of the design page share.
 *
 * The page has one signal, "changed": the markers, the choice, its diagnosis or the work that is
 * running is another. The panels show what it then holds, and act through its actions. */
#pragma once

#include "gtk/design/design-page.h"
#include "gtk/design/locations.h"
#include "gtk/widgets/count-model.h"
#include "scene/draw/marker-view.h"

/* Where markers come from. */
typedef enum
{
  GRL_SOURCE_CHECK,
  GRL_SOURCE_SCAN,
  GRL_SOURCE_REPORT
} GrlListSource;

struct _GrlDesignPage
{
  AdwBin parent;

  GrlDesignSession *session;
  GrlDocument *document; /* the session's */
  GrlDesignView *design_view;
  GrlWorkspace *rules; /* for the rules panel: on a problem that has only the design's rules */
  GSimpleActionGroup *actions;
  GrlRunner *scanning, *drawing, *exporting;

  /* design-markers.c */
  GrlListSource source;
  GrlGrouping grouping;
  GArray *markers, *groups;
  GArray *order;    /* ints: the markers, group by group */
  GArray *drawn;    /* the markers that are not waived */
  gboolean goes_on; /* to the next marker, once the chosen one has gone */
  int checked_step; /* of the history, to which the markers belong */
  char *repaired;   /* what the last change came to, if it was a repair */

  /* design-choice.c */
  GrlLocation chosen;
  GrlScene *outline;          /* of that */
  GrlDesignPlace *explained;  /* of the chosen marker, or NULL */
  GrlMarkerView *explanation; /* of that */
  gboolean follows_fix;       /* the view, which went to the marker, takes in its fix */

  /* design-list.c */
  GArray *listed;     /* of GrlLocation */
  GHashTable *turned; /* the titles of the groups that the user has folded or unfolded */
  GPtrArray *items;   /* the list items that are bound */
  GrlCountModel *rows;

  /* design-work.c */
  guint work_timer;
  const char *work_name; /* of what is running, or NULL */

  GrlCanvas *canvas, *after_canvas;
  GtkSingleSelection *selection;
  GtkEditable *search, *command;
  GtkListView *list;
  GtkNotebook *notebook;
  GtkStack *tabs, *sides, *panels;
  GtkBox *before_side, *after_side, *layers, *rule_box;
  GtkLabel *list_heading, *after_heading, *place, *map_caption, *phase;
  GtkProgressBar *progress;
  GtkDropDown *lowest, *highest;
  GtkCheckButton *shows_map;
  GtkDrawingArea *map_key;
  GtkWidget *overview, *sidebar, *report, *groupings, *work;
};

static inline GrlLand
grl_design_page_land (GrlDesignPage *self)
{
  return (GrlLand){ self->design_view, self->markers, self->groups };
}

static inline const GrlMarker *
grl_design_page_chosen_marker (GrlDesignPage *self)
{
  return self->chosen.kind == GRL_LOCATION_MARKER
             ? grl_markers_at (self->markers, self->chosen.index)
             : NULL;
}

static inline gboolean
grl_design_page_is_going_on (GrlDesignPage *self)
{
  return self->goes_on && grl_design_session_get_markers (self->session) == NULL;
}

/* design-page.c */
void grl_design_page_changed (GrlDesignPage *self);
void grl_design_page_notify (GrlDesignPage *self, const char *text);

/* Makes the edit a step of the design's history, or tells the user why not. */
gboolean grl_design_page_edit (GrlDesignPage *self, const char *edit);
gboolean grl_design_page_apply (GrlDesignPage *self, const GrlDesignFix *fix);

/* design-actions.c */
void grl_design_page_set_up_actions (GrlDesignPage *self);
gboolean grl_design_page_is_on (GrlDesignPage *self, const char *action);

/* design-canvas.c */
void grl_design_page_set_up_canvases (GrlDesignPage *self);
GrlCanvas *grl_design_canvas_add (GtkBox *side, const char *name, const char *description);

/* design-choice.c. With `frame`, the view goes to the location. */
void grl_design_page_choose (GrlDesignPage *self, GrlLocation location, gboolean frame);
void grl_design_page_draw_choice (GrlDesignPage *self);
void grl_design_page_drop_explanation (GrlDesignPage *self);

/* The chosen marker's fix that is on show, or NULL. */
const GrlDesignFix *grl_design_page_get_fix (GrlDesignPage *self);

/* The chosen marker if it can be explained, or NULL. */
const GrlMarker *grl_design_page_chosen_finding (GrlDesignPage *self);

/* Copies of the chosen marker, or of those of the chosen group; otherwise none. */
GArray *grl_design_page_list_chosen (GrlDesignPage *self);

/* design-exports.c */
void grl_design_page_set_up_exports (GrlDesignPage *self);

/* design-list.c */
void grl_design_page_set_up_list (GrlDesignPage *self);
void grl_design_page_refresh_list (GrlDesignPage *self);
void grl_design_page_select_chosen_row (GrlDesignPage *self);

/* design-markers.c */
void grl_design_page_set_up_markers (GrlDesignPage *self);
void grl_design_page_set_source (GrlDesignPage *self, GrlListSource source);
void grl_design_page_set_grouping (GrlDesignPage *self, GrlGrouping grouping);
void grl_design_page_step (GrlDesignPage *self, int way);

/* Where a marker stands in the list's order, from 0. */
int grl_design_page_rank (GrlDesignPage *self, int marker);

/* Whether it is a report's, and Gridlock's checker finds nothing at its place. */
gboolean grl_design_page_doubts (GrlDesignPage *self, const GrlMarker *marker);

/* design-places.c */
void grl_design_page_set_up_places (GrlDesignPage *self);
void grl_design_page_open_chosen (GrlDesignPage *self);

/* design-settings.c */
void grl_design_page_set_up_settings (GrlDesignPage *self);

/* A problem that has nothing but the design's layers and rules. */
GrlProblem *grl_design_page_new_rule_holder (GrlDesignPage *self);

/* design-work.c */
void grl_design_page_set_up_work (GrlDesignPage *self);
gboolean grl_design_page_is_working (GrlDesignPage *self);
char *grl_design_page_describe_status (GrlDesignPage *self);
void grl_design_page_stop_work (GrlDesignPage *self);
void grl_design_page_show_progress (const char *phase, double fraction, gpointer self);

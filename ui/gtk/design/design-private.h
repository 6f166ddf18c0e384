/* What the files of the design page share. */
#pragma once

#include "gtk/design/design-page.h"
#include "gtk/design/locations.h"
#include "gtk/widgets/count-model.h"

/* Where markers come from. */
typedef enum
{
  GRL_SOURCE_REPORT,
  GRL_SOURCE_CHECK,
  GRL_SOURCE_SCAN
} GrlSource;

struct _GrlDesignPage
{
  GtkBox parent;

  GrlDocument *document;
  GrlDesignView *design_view; /* it follows an edit a moment later */
  GrlWorkspace *rules; /* for the rules panel: on a problem that has only the design's rules */
  GArray *markers;
  GrlSource source, sought; /* of the markers, and of those that are to replace them */
  GArray *listed;           /* of GrlLocation */
  GrlLocation chosen;
  GrlRunner *seeking, *cutting, *drawing;

  GrlCanvas *canvas;
  GrlCountModel *rows;
  GtkSingleSelection *selection;
  GtkEditable *search;
  GtkListView *list;
  GtkStack *tabs;
  GtkBox *middle, *layers, *rule_box;
  GtkLabel *list_heading, *chosen_title, *chosen_detail, *place, *map_caption, *unmodelled;
  GtkSpinner *busy;
  GtkCheckButton *shows_map;
  GtkDrawingArea *map_key;
  GtkWidget *check, *scan;
};

static inline GrlLand
grl_design_page_land (GrlDesignPage *self)
{
  return (GrlLand){ self->design_view, self->markers };
}

/* design-page.c. With `frame`, the view goes to the location. */
void grl_design_page_choose (GrlDesignPage *self, GrlLocation location, gboolean frame);
void grl_design_page_notify (GrlDesignPage *self, const char *text);

/* design-canvas.c */
void grl_design_page_set_up_canvas (GrlDesignPage *self);

/* design-list.c */
void grl_design_page_set_up_list (GrlDesignPage *self);
void grl_design_page_refresh_list (GrlDesignPage *self);
void grl_design_page_select_chosen_row (GrlDesignPage *self);

/* design-tasks.c. Each starts a task, in place of the last of its kind. */
void grl_design_page_seek_markers (GrlDesignPage *self, GrlSource source);
void grl_design_page_diagnose (GrlDesignPage *self);
void grl_design_page_redraw (GrlDesignPage *self);
void grl_design_page_stop (GrlDesignPage *self);

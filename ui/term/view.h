/* What the files of the terminal view share. The map is on the left, and a panel of pages on the
 * right; keys go to the prompt while there is one, then to the page, then to the map. */
#pragma once

#include "term/screen.h"

#include <glib/gi18n-lib.h>

typedef struct _GrlView GrlView;

/* A paragraph of a page. One with an `item` can be chosen. */
typedef struct
{
  char *text;
  GrlTermTone tone;
  int item;   /* counted from 0, or GRL_NONE */
  int indent; /* of its lines after the first */
} GrlParagraph;

typedef struct
{
  const char *title, *hint; /* untranslated */
  gunichar key;             /* that turns to it */

  /* Adds its paragraphs with grl_view_say and grl_view_offer. */
  void (*fill) (GrlView *view);

  /* For the chosen item; each may be NULL. `take_key` says whether the key was its own. */
  void (*choose) (GrlView *view, int item);
  gboolean (*take_key) (GrlView *view, int item, gunichar key);
} GrlPage;

/* Returns FALSE to keep the prompt open, with the reason. */
typedef gboolean GrlReplyFunc (GrlView *view, const char *reply, GError **error);

typedef struct
{
  char *question; /* NULL while there is no prompt */
  GString *reply; /* NULL if one key is the answer */
  gsize point;    /* where in it the user types */
  GrlReplyFunc *take;
} GrlPrompt;

#define GRL_VIEW_FLAT 0
#define GRL_VIEW_SIDE_BY_SIDE (-1)

struct _GrlView
{
  GrlScreen *screen;
  GrlSession *session;
  GrlAdviser *adviser;
  GrlKeeper *keeper;
  GPtrArray *recoveries; /* while they are on offer */
  char *save_path;       /* while the user is asked whether to replace it */
  gboolean is_over, quits_after_save, is_stale;

  GrlSite cursor;
  int layout;                /* a layer to show alone, or one of the two above */
  GrlBox window;             /* the columns (x) and rows (y) in sight */
  gboolean follows_conflict; /* until the user moves the cursor */

  const GrlPage *page;
  GArray *paragraphs; /* of GrlParagraph */
  int n_items, item, first_line;

  char *message; /* until the next key */
  GrlTermTone message_tone;
  char *progress;
  GrlPrompt prompt;
};

/* term.c */
void grl_view_tell (GrlView *self, GrlTermTone tone, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* Makes the edit, or says why not. */
gboolean grl_view_edit (GrlView *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void grl_view_look_at (GrlView *self, GrlBox extent);
void grl_view_look_at_conflict (GrlView *self);

static inline const GrlProblem *
grl_view_problem (const GrlView *self)
{
  return grl_session_get_problem (self->session);
}

/* frame.c and map.c */
void grl_view_draw (GrlView *self);
void grl_view_draw_map (GrlView *self, GrlBox area);

/* panel.c */
void grl_view_draw_panel (GrlView *self, GrlBox area);
void grl_view_turn_to (GrlView *self, const GrlPage *page);
gboolean grl_view_take_panel_key (GrlView *self, gunichar key);
void grl_view_say (GrlView *self, GrlTermTone tone, const char *format, ...) G_GNUC_PRINTF (3, 4);
void grl_view_offer (GrlView *self, GrlTermTone tone, const char *format, ...) G_GNUC_PRINTF (3, 4);

extern const GrlPage grl_page_diagnosis, grl_page_steps, grl_page_fixes, grl_page_rules,
    grl_page_nets, grl_page_history, grl_page_help;

/* page-advice.c. The step on show is NULL on other pages. */
const GrlStep *grl_view_get_step (GrlView *self);
void grl_view_follow_advice (GrlView *self);

/* keys.c */
void grl_view_take_key (GrlView *self, gunichar key);

/* things.c: what is under the cursor, and its edits. */
char *grl_view_describe_cursor (GrlView *self);
gboolean grl_view_find (GrlView *self, const char *name, GError **error);
GrlReplyFunc grl_view_take_edit;

typedef void GrlKeyFunc (GrlView *view, gunichar key);
GrlKeyFunc grl_view_move_thing, grl_view_resize_thing, grl_view_switch_thing, grl_view_delete_thing,
    grl_view_add_thing, grl_view_flip_cell, grl_view_ask_edit;

/* prompt.c. With a NULL `start` the answer is one key, which reaches `take` in lower case. */
void grl_view_ask (GrlView *self, const char *question, const char *start, GrlReplyFunc *take);
void grl_view_close_prompt (GrlView *self);
void grl_view_take_prompt_key (GrlView *self, gunichar key);

/* Draws it on the last lines of `area`. Returns the first of them, and where the user types. */
int grl_view_draw_prompt (GrlView *self, GrlBox area, int *x, int *y);

/* files.c */
GrlKeyFunc grl_view_save, grl_view_quit;
void grl_view_offer_recovery (GrlView *self);
void grl_view_offer_reload (GrlView *self);

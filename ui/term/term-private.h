/* What the files of the terminal view share. The map is on the left, and a panel of pages on the
 * right; keys go to the prompt while there is one, then to the page, then to the map. */
#pragma once

#include "term/screen.h"

#include <glib/gi18n-lib.h>

typedef struct _GrlTerm GrlTerm;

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

  /* Adds its paragraphs with grl_term_say and grl_term_offer. */
  void (*fill) (GrlTerm *term);

  /* For the chosen item; each may be NULL. `take_key` says whether the key was its own. */
  void (*choose) (GrlTerm *term, int item);
  gboolean (*take_key) (GrlTerm *term, int item, gunichar key);
} GrlPage;

/* Returns FALSE to keep the prompt open, with the reason. */
typedef gboolean GrlReplyFunc (GrlTerm *term, const char *reply, GError **error);

typedef struct
{
  char *question; /* NULL while there is no prompt */
  GString *reply; /* NULL if one key is the answer */
  gsize point;    /* where in it the user types */
  GrlReplyFunc *take;
} GrlPrompt;

#define GRL_LAYOUT_FLAT 0
#define GRL_LAYOUT_SIDE_BY_SIDE (-1)

struct _GrlTerm
{
  GrlScreen *screen;
  GrlSession *session;
  GrlAdviser *adviser;
  GrlAutosave *autosave;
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
void grl_term_tell (GrlTerm *self, GrlTermTone tone, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* Makes the edit, or says why not. */
gboolean grl_term_edit (GrlTerm *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Each keeps the cursor on the grid. */
void grl_term_put_cursor (GrlTerm *self, int row, int col);
void grl_term_look_at (GrlTerm *self, GrlBox extent);
void grl_term_look_at_conflict (GrlTerm *self);

static inline const GrlProblem *
grl_term_problem (const GrlTerm *self)
{
  const GrlAnswer *answer = grl_session_get_answer (self->session);

  return answer != NULL ? answer->problem : grl_session_get_problem (self->session);
}

/* frame.c and map.c */
void grl_term_draw (GrlTerm *self);
void grl_term_draw_map (GrlTerm *self, GrlBox area);

/* panel.c */
void grl_term_draw_panel (GrlTerm *self, GrlBox area);
void grl_term_turn_to (GrlTerm *self, const GrlPage *page);
gboolean grl_term_take_panel_key (GrlTerm *self, gunichar key);
void grl_term_say (GrlTerm *self, GrlTermTone tone, const char *format, ...) G_GNUC_PRINTF (3, 4);
void grl_term_offer (GrlTerm *self, GrlTermTone tone, const char *format, ...) G_GNUC_PRINTF (3, 4);

extern const GrlPage grl_page_diagnosis, grl_page_steps, grl_page_fixes, grl_page_rules,
    grl_page_nets, grl_page_history, grl_page_help;

/* page-advice.c. The step on show is NULL on other pages. */
const GrlStep *grl_term_get_step (GrlTerm *self);
void grl_term_follow_advice (GrlTerm *self);

/* keys.c */
void grl_term_take_key (GrlTerm *self, gunichar key);

/* objects.c: what is under the cursor, and its edits. */
char *grl_term_describe_cursor (GrlTerm *self);
gboolean grl_term_find (GrlTerm *self, const char *name, GError **error);
GrlReplyFunc grl_term_take_edit;

typedef void GrlKeyFunc (GrlTerm *term, gunichar key);
GrlKeyFunc grl_term_move_object, grl_term_resize_object, grl_term_switch_object,
    grl_term_delete_object, grl_term_add_object, grl_term_flip_cell, grl_term_ask_edit;

/* prompt.c. With a NULL `start` the answer is one key, which reaches `take` in lower case. */
void grl_term_ask (GrlTerm *self, const char *question, const char *start, GrlReplyFunc *take);
void grl_term_close_prompt (GrlTerm *self);
void grl_term_take_prompt_key (GrlTerm *self, gunichar key);

/* Draws it on the last lines of `area`. Returns the first of them, and where the user types. */
int grl_term_draw_prompt (GrlTerm *self, GrlBox area, int *x, int *y);

/* files.c */
GrlKeyFunc grl_term_save, grl_term_quit;
void grl_term_offer_recovery (GrlTerm *self);
void grl_term_offer_reload (GrlTerm *self);

/* What the files of the terminal view share. The map is on the left, and a panel of pages on the
 * right; keys go to the prompt while there is one, then to the page, then to the map. */
#pragma once

#include "session/design/design-session.h"
#include "session/runner.h"
#include "term/raster.h"

#include "session/lesson/lesson-document.h"

#include <glib/gi18n-lib.h>

typedef struct _GrlTerm GrlTerm;
typedef struct _GrlTermDesign GrlTermDesign;
typedef struct _GrlTermLesson GrlTermLesson;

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

  gboolean scrolls;  /* with the arrows too, which the map then does not get */
  gboolean is_alone; /* it takes the map's room too, and any other key ends it */
} GrlPage;

typedef void GrlKeyFunc (GrlTerm *term, gunichar key);

typedef struct
{
  const char *keys, *label, *help;
  GrlKeyFunc *func; /* NULL where a page takes the keys */
} GrlBinding;

/* What differs between the view of a clip and that of a whole design. */
typedef struct
{
  const GrlPage *const *pages; /* in the order that Tab takes, the home page first; then NULL */
  const GrlBinding *bindings;  /* the last has no keys */
  const char *legend;          /* untranslated */

  /* For the right of the title line, and for the line of status. */
  char *(*describe_state) (GrlTerm *term, GrlTermTone *tone);
  char *(*describe_cursor) (GrlTerm *term);

  void (*draw_map) (GrlTerm *term, GrlBox area);
  gboolean (*save) (GrlTerm *term, const char *path, GPtrArray *left_out, GError **error);
  void (*leave) (GrlTerm *term);

  /* Says whether it has used the line under the title. May be NULL. */
  gboolean (*draw_tabs) (GrlTerm *term, GrlBox line);
} GrlFace;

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
  const GrlFace *face;
  GrlDocument *document;
  GrlSession *session;   /* of a clip, or NULL */
  GrlAdviser *adviser;   /* likewise */
  GrlTermDesign *design; /* of a whole design, or NULL */
  GrlTermLesson *lesson; /* or NULL */
  GrlAutosave *autosave;
  GrlRunner *loading;
  GPtrArray *recoveries; /* while they are on offer */
  char *save_path;       /* while the user is asked whether to replace it */
  char *left_out;        /* of the last export, a line for each */
  gboolean is_over, quits_after_save, is_stale;

  GrlSight sight;      /* of real shapes */
  gboolean shows_grid; /* of a window, in place of those */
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
void grl_term_warn (GrlTerm *self, const char *message);

/* Makes the edit, or says why not. */
gboolean grl_term_edit (GrlTerm *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

void grl_term_note_progress (GrlTerm *self, const char *phase, double fraction);

/* Leaves the last face, and takes care of the document. */
void grl_term_set_face (GrlTerm *self, const GrlFace *face, GrlDocument *document);

/* clip-face.c and design/design-face.c */
void grl_term_show_clip (GrlTerm *self, GrlSession *session);
void grl_term_show_design (GrlTerm *self, GrlDesignSession *session);

/* lesson/lesson-face.c. For a lesson or a clip; the document is then good only to be dropped. */
void grl_term_show_document (GrlTerm *self, GrlDocument *document);

static inline GrlHidden
grl_term_get_hidden (const GrlTerm *self)
{
  return grl_document_get_hidden (self->document);
}

/* NULL if there is none, or a lesson hides it. */
static inline const GrlConflict *
grl_term_get_conflict (const GrlTerm *self)
{
  const GrlAnswer *answer = grl_session_get_answer (self->session);

  return answer != NULL && !(grl_term_get_hidden (self) & GRL_HIDES_CLASS) ? answer->conflict
                                                                           : NULL;
}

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

static inline gboolean
grl_term_is_true (const GrlTerm *self)
{
  return grl_term_problem (self)->grid->tech != NULL && !self->shows_grid;
}

static inline GrlPoint
grl_term_cursor_point (const GrlTerm *self)
{
  const GrlGrid *grid = grl_term_problem (self)->grid;

  return (GrlPoint){ grid->x[self->cursor.col], grid->y[self->cursor.row] };
}

/* frame.c and map.c */
char *grl_term_describe_answer (GrlTerm *self, GrlTermTone *tone);
void grl_term_draw (GrlTerm *self);
void grl_term_draw_map (GrlTerm *self, GrlBox area);

/* panel.c */
void grl_term_draw_panel (GrlTerm *self, GrlBox area);
void grl_term_turn_to (GrlTerm *self, const GrlPage *page);
gboolean grl_term_take_panel_key (GrlTerm *self, gunichar key);

/* By how many items the key moves, or 0. */
int grl_term_find_step (gunichar key);

void grl_term_say (GrlTerm *self, GrlTermTone tone, const char *format, ...) G_GNUC_PRINTF (3, 4);
void grl_term_offer (GrlTerm *self, GrlTermTone tone, const char *format, ...) G_GNUC_PRINTF (3, 4);

extern const GrlPage grl_page_diagnosis, grl_page_steps, grl_page_fixes, grl_page_rules,
    grl_page_nets, grl_page_history, grl_page_help;

/* page-lists.c */
gboolean grl_term_take_history_key (GrlTerm *term, int item, gunichar key);

/* page-advice.c. The step on show is NULL on other pages. */
const GrlStep *grl_term_get_step (GrlTerm *self);
void grl_term_follow_advice (GrlTerm *self);

/* keys.c */
void grl_term_take_key (GrlTerm *self, gunichar key);
extern const GrlBinding grl_clip_bindings[];
GrlKeyFunc grl_term_undo, grl_term_show_help;

/* objects.c: what is under the cursor, and its edits. */
char *grl_term_describe_cursor (GrlTerm *self);
gboolean grl_term_find (GrlTerm *self, const char *name, GError **error);
GrlReplyFunc grl_term_take_edit;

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

/* design/design-load.c. In the background: the project at `path`, the lost work, which it takes, or
 * with neither the example. */
void grl_term_load_design (GrlTerm *self, const char *path, GrlRecovery *lost);
GrlKeyFunc grl_term_open_example;

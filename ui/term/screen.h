/* Text in tones, on the curses screen. Positions are columns (x) and lines (y) from the top left.
 */
#pragma once

#include "gridlock.h"

/* Without colour, tones still differ by weight. */
typedef enum
{
  GRL_TERM_PLAIN,
  GRL_TERM_FAINT,
  GRL_TERM_STRONG,
  GRL_TERM_BAD,
  GRL_TERM_GOOD,
  GRL_TERM_ACCENT,
  GRL_TERM_LAYER,           /* the first of GRL_TERM_N_LAYER_TONES */
  GRL_TERM_INVERSE = 1 << 8 /* a flag on any of them */
} GrlTermTone;

#define GRL_TERM_N_LAYER_TONES 4

typedef struct
{
  gunichar c;
  GrlTermTone tone;
} GrlGlyph;

/* Keys that are no character lie above all that are. */
enum
{
  GRL_KEY_NONE = 0,
  GRL_KEY_TAB = '\t',
  GRL_KEY_ENTER = '\n',
  GRL_KEY_ESCAPE = 27,
  GRL_KEY_BACKSPACE = 127,
  GRL_KEY_LEFT = 0x110000,
  GRL_KEY_RIGHT,
  GRL_KEY_UP,
  GRL_KEY_DOWN,
  GRL_KEY_PAGE_UP,
  GRL_KEY_PAGE_DOWN,
  GRL_KEY_HOME,
  GRL_KEY_END,
  GRL_KEY_DELETE,
  GRL_KEY_BACK_TAB
};

#define GRL_KEY_CONTROL(letter) ((letter) - 'a' + 1)

typedef struct _GrlScreen GrlScreen;

GrlScreen *grl_screen_open (GError **error);
void grl_screen_close (GrlScreen *self);
void grl_screen_follow_resize (GrlScreen *self);

/* GRL_KEY_NONE once none is waiting. */
gunichar grl_screen_read_key (GrlScreen *self);

/* Clears it for a new frame, and gives its extent. */
GrlBox grl_screen_begin (GrlScreen *self);

/* Shows the frame, with the terminal's cursor there, or hidden if `x` is negative. */
void grl_screen_end (GrlScreen *self, int x, int y);

void grl_screen_put (GrlScreen *self, int x, int y, gunichar c, GrlTermTone tone);

/* Draws at most `width` columns, ending in "…" if that is too few, and returns how many it drew. */
int grl_screen_write (GrlScreen *self, int x, int y, int width, const char *text, GrlTermTone tone);

/* The columns that valid UTF-8 takes. */
int grl_screen_measure (const char *text);

/* The text in printable lines of at most `width` columns, broken at blanks where it can be. */
char **grl_screen_wrap (const char *text, int width);

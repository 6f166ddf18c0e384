#include "term/screen.h"

#include <curses.h>
#include <glib/gi18n-lib.h>
#include <locale.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define ESCAPE_DELAY_MS 25

struct _GrlScreen
{
  SCREEN *terminal;
  gboolean has_colour;
};

static const struct
{
  short colour;
  attr_t weight;
} tones[GRL_TERM_LAYER + GRL_TERM_N_LAYER_TONES] = {
  [GRL_TERM_PLAIN] = { -1, A_NORMAL },
  [GRL_TERM_FAINT] = { -1, A_DIM },
  [GRL_TERM_STRONG] = { -1, A_BOLD },
  [GRL_TERM_BAD] = { COLOR_RED, A_BOLD },
  [GRL_TERM_GOOD] = { COLOR_GREEN, A_BOLD },
  [GRL_TERM_ACCENT] = { COLOR_MAGENTA, A_BOLD },
  [GRL_TERM_LAYER] = { COLOR_BLUE, A_NORMAL },
  { COLOR_YELLOW, A_NORMAL },
  { COLOR_CYAN, A_NORMAL },
  { COLOR_MAGENTA, A_NORMAL },
};

GrlScreen *
grl_screen_open (GError **error)
{
  const char *no_colour = g_getenv ("NO_COLOR");
  SCREEN *terminal;
  GrlScreen *self;

  /* A login over ssh often has no locale set, though its terminal speaks UTF-8. */
  if (g_str_equal (setlocale (LC_CTYPE, NULL), "C"))
    setlocale (LC_CTYPE, "C.UTF-8");
  terminal = newterm (NULL, stdout, stdin);
  if (terminal == NULL)
    terminal = newterm ("xterm", stdout, stdin);
  if (terminal == NULL)
    {
      grl_fail (error, GRL_ERROR_OUTPUT, _ ("the terminal's type is unknown; set TERM"));
      return NULL;
    }
  self = g_new (GrlScreen, 1);
  *self = (GrlScreen){ terminal, has_colors () && (no_colour == NULL || *no_colour == '\0') };
  cbreak ();
  noecho ();
  keypad (stdscr, TRUE);
  nodelay (stdscr, TRUE);
  set_escdelay (ESCAPE_DELAY_MS);
  if (self->has_colour)
    {
      start_color ();
      use_default_colors ();
      for (guint i = 1; i < G_N_ELEMENTS (tones); i++)
        init_pair ((short) i, tones[i].colour, -1);
    }
  return self;
}

void
grl_screen_close (GrlScreen *self)
{
  endwin ();
  delscreen (self->terminal);
  g_free (self);
}

void
grl_screen_follow_resize (GrlScreen *self)
{
  struct winsize size;

  if (ioctl (STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
    resize_term (size.ws_row, size.ws_col);
  clearok (curscr, TRUE);
}

gunichar
grl_screen_read_key (GrlScreen *self)
{
  static const wint_t names[][2] = {
    { KEY_LEFT, GRL_KEY_LEFT },
    { KEY_RIGHT, GRL_KEY_RIGHT },
    { KEY_UP, GRL_KEY_UP },
    { KEY_DOWN, GRL_KEY_DOWN },
    { KEY_PPAGE, GRL_KEY_PAGE_UP },
    { KEY_NPAGE, GRL_KEY_PAGE_DOWN },
    { KEY_HOME, GRL_KEY_HOME },
    { KEY_END, GRL_KEY_END },
    { KEY_DC, GRL_KEY_DELETE },
    { KEY_BTAB, GRL_KEY_BACK_TAB },
    { KEY_ENTER, GRL_KEY_ENTER },
    { KEY_BACKSPACE, GRL_KEY_BACKSPACE },
    { KEY_SLEFT, 'H' },
    { KEY_SRIGHT, 'L' },
    { KEY_SR, 'K' },
    { KEY_SF, 'J' },
    { KEY_F (1), '?' },
  };
  wint_t key;
  int kind;

  while ((kind = get_wch (&key)) == KEY_CODE_YES)
    for (guint i = 0; i < G_N_ELEMENTS (names); i++)
      if (names[i][0] == key)
        return names[i][1];
  return kind == ERR ? GRL_KEY_NONE : key == '\b' ? GRL_KEY_BACKSPACE : key;
}

GrlBox
grl_screen_begin (GrlScreen *self)
{
  erase ();
  return (GrlBox){ 0, 0, COLS - 1, LINES - 1 };
}

void
grl_screen_end (GrlScreen *self, int x, int y)
{
  curs_set (x >= 0);
  move (MAX (y, 0), MAX (x, 0));
  refresh ();
}

/* For a terminal whose character set lacks it. */
static gunichar
approximate (gunichar c)
{
  static const char *const likenesses[] = {
    "-─━┄–−╴", "|│┃┆", "=═",  "H║",    "+┼┌┐└┘┏┓┗┛", "#█▓▘▝▀▖▌▞▛▗▚▐▜▄▙▟",
    "%▒",      ":░",   "X╳",  "uµ",    "'╵",         "o●○",
    "O◆◎",     "x×",   ".·…", "\"“”„", "<←",         ">→",
    "^↑",      "v↓"
  };

  for (guint i = 0; i < G_N_ELEMENTS (likenesses); i++)
    if (g_utf8_strchr (likenesses[i], -1, c) != NULL)
      return (gunichar) likenesses[i][0];
  return '?';
}

void
grl_screen_put (GrlScreen *self, int x, int y, gunichar c, GrlTermTone tone)
{
  int index = (int) tone & ~GRL_TERM_INVERSE;
  char bytes[MB_LEN_MAX];
  wchar_t text[] = { (wchar_t) (wctomb (bytes, (wchar_t) c) > 0 ? c : approximate (c)), 0 };
  cchar_t cell;

  setcchar (&cell, text, tones[index].weight | (tone & GRL_TERM_INVERSE ? A_REVERSE : 0),
            (short) (self->has_colour ? index : 0), NULL);
  mvadd_wch (y, x, &cell);
}

static int
width_of (gunichar c)
{
  return g_unichar_iszerowidth (c) ? 0 : g_unichar_iswide (c) ? 2 : 1;
}

int
grl_screen_measure (const char *text)
{
  int width = 0;

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    width += width_of (g_utf8_get_char (p));
  return width;
}

int
grl_screen_write (GrlScreen *self, int x, int y, int width, const char *text, GrlTermTone tone)
{
  g_autofree char *printable = g_strdelimit (grl_text_printable (text), "\n", ' ');
  gboolean is_cut = grl_screen_measure (printable) > width;
  int used = 0;

  for (const char *p = printable; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (used + width_of (c) > width - is_cut)
        break;
      if (width_of (c) > 0)
        grl_screen_put (self, x + used, y, c, tone);
      used += width_of (c);
    }
  if (is_cut && width > 0)
    grl_screen_put (self, x + used++, y, U'…', tone);
  return used;
}

/* Where the line that starts at `text` ends. It takes at least one character. */
static const char *
find_break (const char *text, int width)
{
  const char *blank = NULL, *p = text;

  for (int used = 0; *p != '\0' && *p != '\n'; p = g_utf8_next_char (p))
    {
      if (*p == ' ' && p > text)
        blank = p;
      used += width_of (g_utf8_get_char (p));
      if (used > width && p > text)
        return blank != NULL ? blank : p;
    }
  return p;
}

char **
grl_screen_wrap (const char *text, int width)
{
  g_autofree char *printable = grl_text_printable (text);
  GPtrArray *lines = g_ptr_array_new ();
  const char *rest = printable;

  do
    {
      const char *end = find_break (rest, width);

      g_ptr_array_add (lines, g_strndup (rest, end - rest));
      rest = *end == '\n' ? end + 1 : end + strspn (end, " ");
    }
  while (*rest != '\0');
  g_ptr_array_add (lines, NULL);
  return (char **) g_ptr_array_free (lines, FALSE);
}

/* The keys of the map, and the help that lists them. */
#include "term/chart.h"
#include "term/term-private.h"

static void
move_cursor (GrlTerm *term, gunichar key)
{
  int col = term->cursor.col + (key == 'l') - (key == 'h');
  int row = term->cursor.row
            + ((key == 'j') - (key == 'k')) * grl_chart_downwards (grl_term_problem (term)->grid);

  grl_term_put_cursor (term, row, col);
}

static void
choose_layer (GrlTerm *term, gunichar key)
{
  int layer = key == '<'   ? term->cursor.layer - 1
              : key == '>' ? term->cursor.layer + 1
                           : (int) key - '0';

  if (key == '0')
    term->layout = GRL_LAYOUT_FLAT;
  else if (key == 'v')
    term->layout =
        term->layout == GRL_LAYOUT_SIDE_BY_SIDE ? GRL_LAYOUT_FLAT : GRL_LAYOUT_SIDE_BY_SIDE;
  else if (layer >= 1 && layer <= grl_term_problem (term)->grid->n_layers)
    {
      term->cursor.layer = layer;
      if (term->layout != GRL_LAYOUT_SIDE_BY_SIDE)
        term->layout = layer;
    }
}

static void
find (GrlTerm *term, gunichar key)
{
  if (key == '/')
    grl_term_ask (term, "/", "", grl_term_find);
  else
    grl_term_look_at_conflict (term);
}

static void
undo (GrlTerm *term, gunichar key)
{
  grl_term_edit (term, "%s", key == 'u' ? "undo" : "redo");
}

static void
show_help (GrlTerm *term, gunichar key)
{
  grl_term_turn_to (term, &grl_page_help);
}

/* clang-format off */
static const struct
{
  const char *keys, *label, *help;
  GrlKeyFunc *func; /* NULL where a page takes the keys */
} bindings[] = {
  { "hjkl", "←↓↑→ hjkl", N_("Move the cursor"), move_cursor },
  { "0123456789<>v", "0 1…9 <> v", N_("All layers, one layer, the next, or side by side"),
    choose_layer },
  { "/c", "/ c", N_("Find a pin, net or cell; go to the conflict"), find },
  { "", "w f", N_("Why it does not route, step by step; the fixes") },
  { "", "r e y", N_("Rules, nets, history; Tab turns the page and Esc goes back") },
  { "HJKL", "HJKL", N_("Move the pin or metal under the cursor"), grl_term_move_object },
  { "+-", "+ -", N_("Lengthen or shorten it, at the nearer end"), grl_term_resize_object },
  { " ", "Space", N_("Switch it on or off"), grl_term_switch_object },
  { "x", "x", N_("Delete it"), grl_term_delete_object },
  { "m", "m", N_("Mirror the cell under the cursor"), grl_term_flip_cell },
  { "po", "p o", N_("Add a pin or an obstacle"), grl_term_add_object },
  { ":", ":", N_("Type any edit, such as “rule vr=1.5”"), grl_term_ask_edit },
  { "uU", "u U", N_("Undo, redo"), undo },
  { "sS", "s S", N_("Save, save as"), grl_term_save },
  { "?", "?", N_("This help"), show_help },
  { "q", "q", N_("Quit"), grl_term_quit },
};
/* clang-format on */

static gunichar
as_letter (gunichar key)
{
  static const gunichar twins[][2] = {
    { GRL_KEY_LEFT, 'h' },  { GRL_KEY_DOWN, 'j' },   { GRL_KEY_UP, 'k' },
    { GRL_KEY_RIGHT, 'l' }, { GRL_KEY_DELETE, 'x' }, { GRL_KEY_CONTROL ('r'), 'U' },
    { '=', '+' },
  };

  for (guint i = 0; i < G_N_ELEMENTS (twins); i++)
    if (twins[i][0] == key)
      return twins[i][1];
  return key;
}

void
grl_term_take_key (GrlTerm *self, gunichar key)
{
  g_clear_pointer (&self->message, g_free);
  self->is_stale = TRUE;
  self->follows_conflict = FALSE;
  if (key == GRL_KEY_CONTROL ('l'))
    grl_screen_follow_resize (self->screen);
  else if (self->prompt.question != NULL)
    grl_term_take_prompt_key (self, key);
  else if (!grl_term_take_panel_key (self, key))
    for (guint i = 0; i < G_N_ELEMENTS (bindings); i++)
      if (g_utf8_strchr (bindings[i].keys, -1, as_letter (key)) != NULL)
        bindings[i].func (self, as_letter (key));
}

static void
fill_help (GrlTerm *term)
{
  const int label_width = 12;

  for (guint i = 0; i < G_N_ELEMENTS (bindings); i++)
    grl_term_say (term, GRL_TERM_PLAIN, "  %s%*s%s", bindings[i].label,
                  label_width - grl_screen_measure (bindings[i].label), "", _ (bindings[i].help));
  grl_term_say (term, GRL_TERM_PLAIN, "\n%s",
                _ ("  █ pin   ─ │ wire   ━ ┃ port   ═ ║ obstacle   ● ◆ via   ~ power rail\n"
                   "  ▒ other pin   × ruled out   ○ still possible   ◎ cut"));
}

const GrlPage grl_page_help = {
  .title = N_ ("Keys"),
  .hint = N_ ("Any other key goes back"),
  .fill = fill_help,
};

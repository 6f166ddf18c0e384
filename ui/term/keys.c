/* The keys of the map, and the help that lists them. */
#include "term/view.h"

static void
move_cursor (GrlView *view, gunichar key)
{
  GrlBox all = grl_grid_extent (grl_view_problem (view)->grid);
  int col = view->cursor.col + (key == 'l') - (key == 'h');
  int row = view->cursor.row + (key == 'k') - (key == 'j');

  view->cursor.col = CLAMP (col, all.x0, all.x1);
  view->cursor.row = CLAMP (row, all.y0, all.y1);
}

static void
choose_layer (GrlView *view, gunichar key)
{
  int layer = key == '<'   ? view->cursor.layer - 1
              : key == '>' ? view->cursor.layer + 1
                           : (int) key - '0';

  if (key == '0')
    view->layout = GRL_VIEW_FLAT;
  else if (key == 'v')
    view->layout = view->layout == GRL_VIEW_SIDE_BY_SIDE ? GRL_VIEW_FLAT : GRL_VIEW_SIDE_BY_SIDE;
  else if (layer >= 1 && layer <= grl_view_problem (view)->grid->n_layers)
    {
      view->cursor.layer = layer;
      if (view->layout != GRL_VIEW_SIDE_BY_SIDE)
        view->layout = layer;
    }
}

static void
find (GrlView *view, gunichar key)
{
  if (key == '/')
    grl_view_ask (view, "/", "", grl_view_find);
  else
    grl_view_look_at_conflict (view);
}

static void
undo (GrlView *view, gunichar key)
{
  grl_view_edit (view, "%s", key == 'u' ? "undo" : "redo");
}

static void
show_help (GrlView *view, gunichar key)
{
  grl_view_turn_to (view, &grl_page_help);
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
  { "HJKL", "HJKL", N_("Move the pin or metal under the cursor"), grl_view_move_thing },
  { "+-", "+ -", N_("Lengthen or shorten it, at the nearer end"), grl_view_resize_thing },
  { " ", "Space", N_("Switch it on or off"), grl_view_switch_thing },
  { "x", "x", N_("Delete it"), grl_view_delete_thing },
  { "m", "m", N_("Mirror the cell under the cursor"), grl_view_flip_cell },
  { "po", "p o", N_("Add a pin or an obstacle"), grl_view_add_thing },
  { ":", ":", N_("Type any edit, such as “rule vr=1.5”"), grl_view_ask_edit },
  { "uU", "u U", N_("Undo, redo"), undo },
  { "sS", "s S", N_("Save, save as"), grl_view_save },
  { "?", "?", N_("This help"), show_help },
  { "q", "q", N_("Quit"), grl_view_quit },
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
grl_view_take_key (GrlView *self, gunichar key)
{
  g_clear_pointer (&self->message, g_free);
  self->is_stale = TRUE;
  self->follows_conflict = FALSE;
  if (key == GRL_KEY_CONTROL ('l'))
    grl_screen_follow_resize (self->screen);
  else if (self->prompt.question != NULL)
    grl_view_take_prompt_key (self, key);
  else if (!grl_view_take_panel_key (self, key))
    for (guint i = 0; i < G_N_ELEMENTS (bindings); i++)
      if (g_utf8_strchr (bindings[i].keys, -1, as_letter (key)) != NULL)
        bindings[i].func (self, as_letter (key));
}

static void
fill_help (GrlView *view)
{
  const int label_width = 12;

  for (guint i = 0; i < G_N_ELEMENTS (bindings); i++)
    grl_view_say (view, GRL_TERM_PLAIN, "  %s%*s%s", bindings[i].label,
                  label_width - grl_screen_measure (bindings[i].label), "", _(bindings[i].help));
  grl_view_say (view, GRL_TERM_PLAIN, "\n%s",
                _("  █ pin   ─ │ wire   ━ ┃ port   ═ ║ obstacle   ● ◆ via   ~ power rail\n"
                  "  ▒ other pin   × ruled out   ○ still possible   ◎ cut"));
}

const GrlPage grl_page_help = {
  .title = N_("Keys"), .hint = N_("Any other key goes back"), .fill = fill_help,
  };

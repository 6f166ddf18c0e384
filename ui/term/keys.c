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
zoom (GrlTerm *term, gunichar key)
{
  GrlPoint middle = grl_box_centre (term->sight.wanted);

  if (key == 'g')
    term->shows_grid = !term->shows_grid;
  else if (grl_term_is_true (term))
    {
      term->sight.wanted =
          grl_box_move (term->sight.wanted, grl_term_cursor_point (term).x - middle.x,
                        grl_term_cursor_point (term).y - middle.y);
      grl_sight_zoom (&term->sight, key == 'z');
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

void
grl_term_undo (GrlTerm *term, gunichar key)
{
  grl_term_edit (term, "%s", key == 'u' ? "undo" : "redo");
}

void
grl_term_show_help (GrlTerm *term, gunichar key)
{
  grl_term_turn_to (term, &grl_page_help);
}

/* clang-format off */
const GrlBinding grl_clip_bindings[] = {
  { "hjkl", "←↓↑→ hjkl", N_("Move the cursor"), move_cursor },
  { "0123456789<>v", "0 1…9 <> v", N_("All layers, one layer, the next, or side by side"),
    choose_layer },
  { "gzZ", "g z Z", N_("In a design’s window: its grid or its real shapes; zoom in, out"), zoom },
  { "/c", "/ c", N_("Find a pin, net or cell; go to the conflict"), find },
  { "", "w f", N_("Why it does not route, step by step; the fixes") },
  { "", "r e y", N_("Rules, nets, history; Tab turns the page and Esc goes back") },
  { "HJKL", "HJKL", N_("Move the pin or metal under the cursor"), grl_term_move_object },
  { "+-", "+ -", N_("Lengthen or shorten it, at the nearer end"), grl_term_resize_object },
  { " ", N_("Space"), N_("Switch it on or off"), grl_term_switch_object },
  { "x", "x", N_("Delete it"), grl_term_delete_object },
  { "m", "m", N_("Mirror the cell under the cursor"), grl_term_flip_cell },
  { "po", "p o", N_("Add a pin or an obstacle"), grl_term_add_object },
  { ":", ":", N_("Type any edit, such as “rule vr=1.5”"), grl_term_ask_edit },
  { "uU", "u U", N_("Undo, redo"), grl_term_undo },
  { "sS", "s S", N_("Save, save as"), grl_term_save },
  { "d", "d", N_("Open the example design"), grl_term_open_example },
  { "?", "?", N_("This help"), grl_term_show_help },
  { "q", "q", N_("Quit"), grl_term_quit },
  { 0 },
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

/* The first binding has the key. It may change the face, and so free the others. */
static void
take_bound_key (GrlTerm *self, gunichar key)
{
  const GrlBinding *binding = self->face->bindings;

  while (binding->keys != NULL && g_utf8_strchr (binding->keys, -1, key) == NULL)
    binding++;
  if (binding->keys != NULL)
    binding->func (self, key);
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
    take_bound_key (self, as_letter (key));
}

static void
fill_help (GrlTerm *term)
{
  const int label_width = 12;

  for (const GrlBinding *binding = term->face->bindings; binding->keys != NULL; binding++)
    grl_term_say (term, GRL_TERM_PLAIN, "  %s%*s%s", _ (binding->label),
                  label_width - grl_screen_measure (_ (binding->label)), "", _ (binding->help));
  grl_term_say (term, GRL_TERM_PLAIN, "\n%s", _ (term->face->legend));
}

const GrlPage grl_page_help = {
  .title = N_ ("Keys"),
  .hint = N_ ("Any other key goes back"),
  .fill = fill_help,
  .scrolls = TRUE,
  .is_alone = TRUE,
};

/* The map and the keys of a lesson on a design. */
#include "term/chart.h"
#include "term/lesson/term-lesson.h"

#include "teach/nanometres.h"

#define GUTTER 6 /* columns */

static const GrlDesign *
get_design (GrlTerm *term)
{
  return grl_document_get_settled_state (term->document);
}

static GrlBox
get_window (GrlTerm *term)
{
  return grl_document_get_lesson (term->document)->plan->window;
}

static const GrlPiece *
get_selected (GrlTerm *term)
{
  GrlTermLesson *self = term->lesson;

  return self->selected != GRL_NONE ? grl_pieces_at (self->pieces, self->selected) : NULL;
}

void
grl_term_follow_pieces (GrlTerm *term)
{
  GrlTermLesson *self = term->lesson;
  g_autoptr (GArray) old = self->pieces;

  self->pieces = grl_design_list_pieces (get_design (term), get_window (term));
  if (self->selected != GRL_NONE)
    self->selected = grl_pieces_find (self->pieces, grl_pieces_at (old, self->selected));
}

static int
compare_planes (gconstpointer left, gconstpointer right)
{
  const GrlShape *a = left, *b = right;

  return GRL_PLANE_IS_CUT (a->plane) != GRL_PLANE_IS_CUT (b->plane)
             ? GRL_PLANE_IS_CUT (a->plane) - GRL_PLANE_IS_CUT (b->plane)
             : a->plane - b->plane;
}

static void
draw_names (GrlTerm *term, GrlRaster *raster)
{
  for (guint i = 0; i < term->lesson->pieces->len; i++)
    {
      const GrlPiece *piece = grl_pieces_at (term->lesson->pieces, i);
      GrlPoint at = grl_box_centre (piece->box);

      if (piece->kind != GRL_PIECE_METAL || piece->index == GRL_NONE)
        continue;
      at.x -= grl_box_width (piece->box) / 4;
      for (const char *name = grl_design_net (get_design (term), piece->index)->name;
           g_ascii_isgraph (*name); name++, at.x += (int) raster->scale)
        grl_raster_mark (raster, at, *name, GRL_TERM_STRONG);
    }
}

static void
draw_map (GrlTerm *term, GrlBox area)
{
  const GrlDesign *design = get_design (term);
  const GrlJudgement *judgement = grl_tutor_get_judgement (term->lesson->tutor);
  gboolean shows_markers = judgement != NULL && judgement->markers != NULL
                           && !(grl_term_get_hidden (term) & GRL_HIDES_CLASS);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_auto (GrlRaster) raster = { 0 };

  term->sight.wanted = get_window (term);
  raster =
      grl_raster_init (&term->sight, (GrlBox){ area.x0 + GUTTER, area.y0, area.x1, area.y1 - 1 });
  raster.in_nanometres = TRUE;
  grl_design_find_shapes (design, get_window (term), GRL_ALL_PLANES, GRL_MAX_LESSON_SHAPES, shapes);
  if (judgement != NULL && judgement->answer != NULL && judgement->answer->routing != NULL)
    grl_routing_add_shapes (judgement->answer->routing, judgement->answer->problem->grid, shapes);
  g_array_sort (shapes, compare_planes);
  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      grl_raster_add_shape (&raster, shape,
                            GRL_PLANE_IS_CUT (shape->plane)
                                ? GRL_TERM_PLAIN
                                : grl_layer_tone (GRL_PLANE_LAYER (shape->plane)));
    }
  draw_names (term, &raster);
  for (guint i = 0; shows_markers && i < judgement->markers->len; i++)
    grl_raster_mark (&raster, grl_box_centre (grl_markers_at (judgement->markers, i)->box), U'×',
                     GRL_TERM_BAD);
  if (get_selected (term) != NULL)
    grl_raster_bracket (&raster, get_selected (term)->box, GRL_TERM_STRONG);
  grl_raster_show (&raster, term->screen, design->tech, GUTTER);
}

static void
choose (GrlTerm *term, gunichar key)
{
  GrlTermLesson *self = term->lesson;
  int n_choices = (int) self->pieces->len + 1;

  self->selected = (self->selected + 1 + (key == ',' ? n_choices - 1 : 1)) % n_choices - 1;
  self->sides = GRL_ALL_SIDES;
}

static void
choose_way (GrlTerm *term, gunichar key)
{
  GrlTermLesson *self = term->lesson;
  const GrlTech *tech = get_design (term)->tech;

  if (key == 'g')
    {
      self->is_fine = !self->is_fine;
      grl_term_tell (term, GRL_TERM_PLAIN, _ ("A key moves by %s nm."),
                     grl_nanometres (tech, grl_lesson_step (tech, !self->is_fine)).text);
    }
  else if (get_selected (term) != NULL && grl_piece_can_resize (get_selected (term)))
    {
      self->sides = self->sides == GRL_ALL_SIDES  ? GRL_SIDE_LEFT
                    : self->sides == GRL_SIDE_TOP ? GRL_ALL_SIDES
                                                  : self->sides << 1;
      grl_term_tell (term, GRL_TERM_PLAIN, "%s",
                     self->sides == GRL_SIDE_LEFT     ? _ ("The arrows move the left edge.")
                     : self->sides == GRL_SIDE_BOTTOM ? _ ("The arrows move the bottom edge.")
                     : self->sides == GRL_SIDE_RIGHT  ? _ ("The arrows move the right edge.")
                     : self->sides == GRL_SIDE_TOP    ? _ ("The arrows move the top edge.")
                                                      : _ ("The arrows move the whole shape."));
    }
}

static void
move (GrlTerm *term, gunichar key)
{
  GrlTermLesson *self = term->lesson;
  int step = grl_lesson_step (get_design (term)->tech, !self->is_fine);
  GrlPoint by = { step * ((key == 'l') - (key == 'h')), step * ((key == 'k') - (key == 'j')) };
  g_autofree char *edit = NULL;
  GrlPiece moved;

  if (get_selected (term) == NULL)
    {
      grl_term_tell (term, GRL_TERM_PLAIN, "%s", _ ("Space selects a shape."));
      return;
    }
  moved = *get_selected (term);
  moved.box = key == 'x' ? GRL_BOX_EMPTY : grl_box_drag (moved.box, self->sides, by, step);
  edit = grl_piece_edit (get_selected (term), get_design (term), moved.box);
  if (edit != NULL && grl_term_edit (term, "%s", edit))
    self->selected = key == 'x' ? GRL_NONE : grl_pieces_find (self->pieces, &moved);
}

static gboolean
take_edit (GrlTerm *term, const char *edit, GError **error)
{
  return grl_edit_is_blank (edit) || grl_document_edit (term->document, edit, error);
}

/* The edit is offered at the prompt, where its place and its net can be typed. */
static void
offer_edit (GrlTerm *term, gunichar key)
{
  const GrlDesign *design = get_design (term);
  const GrlLessonPart *part = grl_progress_get_part (grl_tutor_get_progress (term->lesson->tutor));
  int layer = grl_pieces_choose_layer (term->lesson->pieces);
  int net = grl_lesson_part_find_net (part, design);
  int pitch = grl_tech_pitch (design->tech, layer);
  GrlPoint at = grl_box_centre (get_window (term));
  g_autofree char *edit = NULL, *title = NULL, *scaled = NULL;
  g_autoptr (GString) offer = NULL;

  if (net == GRL_NONE)
    net = (int) design->nets->len - 1;
  if (key == 'o' && net >= 0)
    edit = grl_edit_for_patch (design, net, layer,
                               (GrlBox){ at.x, at.y, at.x + 2 * pitch, at.y + pitch / 2 });
  else if (key == 'v' && net >= 0)
    edit = grl_edit_for_via (design, net, layer, at);
  for (guint i = 0; key == 'r' && edit == NULL && i < part->goals->len; i++)
    edit = grl_goal_get_rule_edit (grl_lesson_part_goal (part, i), design->tech, &title);
  scaled = grl_text_in_nanometres (edit != NULL ? edit : key == 'r' ? "rule " : "");
  offer = g_string_new (scaled);
  g_string_replace (offer, "\u00a0nm", "nm", 0);
  grl_term_ask (term, ":", offer->str, take_edit);
}

static char *
describe_state (GrlTerm *term, GrlTermTone *tone)
{
  const GrlProgress *progress = grl_tutor_get_progress (term->lesson->tutor);

  *tone = grl_tutor_describe_success (term->lesson->tutor) != NULL ? GRL_TERM_GOOD : GRL_TERM_PLAIN;
  return g_strdup_printf (_ ("Part %d of %d"), progress->part + 1,
                          grl_lesson_n_parts (progress->lesson));
}

static char *
describe_selection (GrlTerm *term)
{
  return get_selected (term) != NULL ? grl_piece_describe (get_selected (term), get_design (term))
                                     : g_strdup (_ ("Space selects a shape."));
}

static gboolean
save (GrlTerm *term, const char *path, GPtrArray *left_out, GError **error)
{
  return grl_document_save (term->document, path, error);
}

static const GrlBinding bindings[] = {
  { " .,", N_ ("Space . ,"), N_ ("Select the next shape, or the one before"), choose },
  { "hjklx", "←↓↑→ x", N_ ("Move it; delete it"), move },
  { "eg", "e g", N_ ("Move one edge only; leave the manufacturing grid"), choose_way },
  { "ovr:", "o v r :", N_ ("Add metal, add a via, change a rule; type any edit"), offer_edit },
  { "uU", "u U", N_ ("Undo, redo"), grl_term_undo },
  { "sS", "s S", N_ ("Save, save as"), grl_term_save },
  { "?", "?", N_ ("This help"), grl_term_show_help },
  { "q", "q", N_ ("Quit"), grl_term_quit },
  { 0 },
};

const GrlFace grl_lesson_design_face = {
  .pages = (const GrlPage *const[]){ NULL },
  .bindings = bindings,
  .legend = N_ ("  Each layer has its colour.   × violation"),
  .describe_state = describe_state,
  .describe_cursor = describe_selection,
  .draw_map = draw_map,
  .save = save,
};

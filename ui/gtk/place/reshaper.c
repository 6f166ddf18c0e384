#include "gtk/place/reshaper-private.h"

#include "gtk/clip/explorer-parts.h"
#include "gtk/widgets/widgets.h"

#include <glib/gi18n-lib.h>

G_DEFINE_FINAL_TYPE (GrlReshaper, grl_reshaper, GTK_TYPE_BOX)

static GrlSession *
session_of (GrlReshaper *self)
{
  return grl_workspace_get_session (self->workspace);
}

static const GrlDesign *
design_of (GrlReshaper *self)
{
  return grl_design_session_get_design (self->parts.design);
}

static gboolean
is_in_library (GrlReshaper *self)
{
  return gtk_toggle_button_get_active (self->library) && self->n_instances > 0;
}

const GrlProblem *
grl_reshaper_get_window (GrlReshaper *self)
{
  return grl_session_get_step_problem (session_of (self),
                                       grl_session_get_position (session_of (self)));
}

static char *
describe_reach (GrlReshaper *self)
{
  const GrlMacro *cell = grl_pin_draft_get_cell (self->draft);

  if (cell == NULL)
    return g_strdup (self->draft->name);
  if (!is_in_library (self))
    return g_strdup_printf (_ ("%s alone, as a trial"), self->draft->name);
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s/%s in %d instance",
                                       "%s/%s in %d instances", self->n_instances),
                          cell->name, grl_macro_pin (cell, self->draft->pin.pin)->name,
                          self->n_instances);
}

void
grl_reshaper_explain (GrlReshaper *self)
{
  GrlStatusBar *status = grl_explorer_get_status_bar (self->parts.explorer);
  const GrlTech *tech = design_of (self)->tech;
  g_autofree char *reach = NULL, *size = NULL, *text = NULL;
  GrlBox box;

  if (self->draft == NULL)
    {
      grl_status_bar_say (status, _ ("Drag a pin by an edge, a corner or its middle."));
      return;
    }
  box = grl_reshaper_get_shape (self)->box;
  reach = describe_reach (self);
  size = g_strdup_printf ("%s × %s µm", grl_tech_length (tech, grl_box_width (box)).text,
                          grl_tech_length (tech, grl_box_height (box)).text);
  if (!grl_pin_draft_is_changed (self->draft))
    text = g_strjoin (" · ", reach, size, NULL);
  else
    text = g_strjoin (" · ", size, self->grip != 0 ? reach : _ ("Enter applies it"), NULL);
  grl_status_bar_say (status, text);
}

static void
draw_handles (GrlReshaper *self, GrlScene *overlay)
{
  for (guint i = 0; i < self->draft->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->draft->shapes, i);
      int layer = GRL_PLANE_LAYER (shape->plane);
      GrlRect at = grl_rect_from_box (shape->box);

      grl_scene_add (overlay,
                     (GrlFigure){ GRL_FIGURE_RECT,
                                  i == self->chosen ? GRL_INK_ACCENT : GRL_INK_TEXT, layer, at });
      for (int corner = 0; i == self->chosen && corner < 4; corner++)
        {
          double x = corner % 2 ? at.x1 : at.x0, y = corner / 2 ? at.y1 : at.y0;

          grl_scene_add (overlay,
                         (GrlFigure){ GRL_FIGURE_DOT, GRL_INK_ACCENT, layer, { x, y, x, y } });
        }
    }
}

static void
refresh (GrlReshaper *self)
{
  g_autoptr (GrlScene) overlay = grl_scene_new_overlay (grl_workspace_get_scene (self->workspace));
  GtkWidget *widget = GTK_WIDGET (self);

  if (self->draft != NULL)
    draw_handles (self, overlay);
  grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_TOOL, overlay);
  gtk_widget_set_sensitive (GTK_WIDGET (self->library),
                            self->draft == NULL || self->n_instances > 0);
  gtk_widget_action_set_enabled (widget, "reshape.add", self->draft != NULL);
  gtk_widget_action_set_enabled (widget, "reshape.delete", self->draft != NULL);
  grl_reshaper_explain (self);
}

/* While the window is being cut again there is none to ask. */
void
grl_reshaper_preview (GrlReshaper *self)
{
  g_autofree char *edit = NULL;

  if (grl_design_place_get_window (self->parts.place) != NULL)
    {
      edit = self->draft == NULL ? g_strdup ("")
                                 : grl_pin_draft_to_window_edit (self->draft, is_in_library (self),
                                                                 grl_reshaper_get_window (self));
      if (g_strcmp0 (edit, grl_session_get_preview (session_of (self))) != 0
          && (*edit == '\0' || !grl_session_preview (session_of (self), edit, NULL)))
        grl_session_cancel_preview (session_of (self));
    }
  refresh (self);
}

/* `name` may be NULL, or the old draft's own. */
static void
take_pin (GrlReshaper *self, const char *name)
{
  g_autoptr (GrlPinDraft) old = self->draft;

  self->grip = 0;
  self->draft = name != NULL ? grl_pin_draft_new (design_of (self), name) : NULL;
  if (self->draft == NULL)
    return;
  self->chosen = MIN (self->chosen, self->draft->shapes->len - 1);
  self->n_instances = grl_pin_draft_count_instances (self->draft);
  if (self->n_instances == 0)
    gtk_toggle_button_set_active (self->instance, TRUE);
}

void
grl_reshaper_choose (GrlReshaper *self, const GrlPinRectangle *rectangle)
{
  take_pin (self, rectangle != NULL ? rectangle->name : NULL);
  for (guint i = 0; rectangle != NULL && self->draft != NULL && i < self->draft->shapes->len; i++)
    if (grl_shapes_at (self->draft->shapes, i)->plane == rectangle->shape.plane
        && grl_box_equal (grl_shapes_at (self->draft->shapes, i)->box, rectangle->shape.box))
      self->chosen = i;
  grl_reshaper_preview (self);
}

void
grl_reshaper_revert (GrlReshaper *self)
{
  take_pin (self, self->draft != NULL ? self->draft->name : NULL);
  grl_reshaper_preview (self);
}

/* The preview stays on show until the window has been cut from the new design. */
void
grl_reshaper_commit (GrlReshaper *self)
{
  g_autofree char *edit = NULL;
  g_autoptr (GError) error = NULL;

  if (self->draft != NULL && grl_pin_draft_is_changed (self->draft))
    edit = grl_pin_draft_to_edit (self->draft, is_in_library (self));
  if (edit != NULL
      && !grl_document_edit (grl_design_session_get_document (self->parts.design), edit, &error))
    grl_workspace_notify (self->workspace, error->message);
  grl_reshaper_revert (self);
}

void
grl_reshaper_add (GrlReshaper *self, GrlBox box)
{
  GrlShape shape = *grl_reshaper_get_shape (self);

  shape.box = box;
  self->chosen = self->draft->shapes->len;
  grl_shapes_add (self->draft->shapes, shape);
}

/* A square beside the middle of the chosen rectangle, to be dragged into shape. */
static void
add_square (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GrlReshaper *self = GRL_RESHAPER (widget);
  GrlBox box = grl_reshaper_get_shape (self)->box;
  int side = grl_box_breadth (box), steps = 2 * self->grid;
  GrlPoint corner = { box.x1, box.y0 + (grl_box_height (box) - side) / steps * self->grid };

  if (grl_box_width (box) > grl_box_height (box))
    corner = (GrlPoint){ box.x0 + (grl_box_width (box) - side) / steps * self->grid, box.y1 };
  grl_reshaper_add (self, (GrlBox){ corner.x, corner.y, corner.x + side, corner.y + side });
  grl_reshaper_preview (self);
}

static void
delete_chosen (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GrlReshaper *self = GRL_RESHAPER (widget);

  if (self->draft->shapes->len == 1)
    {
      grl_workspace_notify (self->workspace, _ ("A pin must keep one rectangle"));
      return;
    }
  g_array_remove_index (self->draft->shapes, self->chosen);
  self->chosen = MIN (self->chosen, self->draft->shapes->len - 1);
  grl_reshaper_commit (self);
}

static void
swap_reach (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GrlReshaper *self = GRL_RESHAPER (widget);
  GtkToggleButton *other =
      gtk_toggle_button_get_active (self->library) ? self->instance : self->library;

  if (gtk_widget_get_sensitive (GTK_WIDGET (other)))
    gtk_toggle_button_set_active (other, TRUE);
}

/* A draft does not outlive the design that it was begun in. */
static void
follow_place (GrlReshaper *self)
{
  if (grl_canvas_get_borrower (self->canvas) != self)
    return;
  if (self->draft != NULL && self->draft->design != design_of (self))
    take_pin (self, self->draft->name);
  if (grl_design_place_get_error (self->parts.place) != NULL)
    grl_session_cancel_preview (session_of (self));
  grl_reshaper_preview (self);
}

/* A trial of the window drops the preview, and the editor clears the status bar. */
static void
on_settled (GrlReshaper *self)
{
  if (self->draft != NULL && grl_pin_draft_is_changed (self->draft))
    follow_place (self);
  else if (grl_canvas_get_borrower (self->canvas) == self)
    grl_reshaper_explain (self);
}

/* The tool starts on the selected pin. */
static void
on_lent (GrlReshaper *self)
{
  const GArray *selection = grl_workspace_get_selection (self->workspace);
  GrlObject object = selection->len == 1 ? grl_objects_at (selection, 0) : GRL_NOTHING;

  if (grl_canvas_get_borrower (self->canvas) != self)
    return;
  self->chosen = 0;
  take_pin (self, object.kind == GRL_OBJECT_PIN
                      ? grl_object_name (grl_workspace_get_problem (self->workspace), object)
                      : NULL);
  grl_workspace_select (self->workspace, GRL_NOTHING, FALSE);
  refresh (self);
}

/* The manufacturing grid, as far as the DEF's units can say it. */
static int
find_grid (const GrlDesign *design)
{
  int grid = MAX (design->tech->grid, 1), step = grid;
  int unit = design->def_units > 0 ? MAX (design->tech->rules.units / design->def_units, 1) : 1;

  while (step % unit != 0)
    step += grid;
  return step;
}

GtkWidget *
grl_reshaper_new (GrlPlaceParts parts)
{
  GrlReshaper *self = g_object_new (GRL_TYPE_RESHAPER, NULL);

  self->parts = parts;
  self->workspace = grl_explorer_get_workspace (parts.explorer);
  self->canvas = grl_workspace_get_canvas (self->workspace);
  self->grid = find_grid (design_of (self));
  grl_widget_watch (self, parts.place, "changed", follow_place);
  grl_widget_watch (self, self->library, "toggled", follow_place);
  grl_widget_watch (self, self->workspace, "settled", on_settled);
  grl_widget_watch (self, self->canvas, "lent", on_lent);
  return GTK_WIDGET (self);
}

static void
finalize (GObject *object)
{
  g_clear_pointer (&GRL_RESHAPER (object)->draft, grl_pin_draft_free);
  G_OBJECT_CLASS (grl_reshaper_parent_class)->finalize (object);
}

static void
grl_reshaper_class_init (GrlReshaperClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  gtk_widget_class_install_action (widget_class, "reshape.add", NULL, add_square);
  gtk_widget_class_install_action (widget_class, "reshape.delete", NULL, delete_chosen);
  gtk_widget_class_install_action (widget_class, "reshape.swap-reach", NULL, swap_reach);
  gtk_widget_class_set_template_from_resource (widget_class, GRL_RESOURCE ("reshaper.ui"));
  gtk_widget_class_bind_template_child (widget_class, GrlReshaper, instance);
  gtk_widget_class_bind_template_child (widget_class, GrlReshaper, library);
}

static void
grl_reshaper_init (GrlReshaper *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

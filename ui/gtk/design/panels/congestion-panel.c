/* While this page of the side panel is on show, the canvas has the map of estimated congestion, and
 * a click on it asks about a place. */
#include "gtk/design/panels/panels.h"

#include "base/ints.h"
#include "gtk/design/design-private.h"
#include "gtk/widgets/keys.h"
#include "gtk/widgets/widgets.h"
#include "scene/draw/draw-before.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_PLACES = 6,
  MOST_LINES = 40,    /* of nets with one reason */
  LARGEST_TILE = 240, /* pixels; nearer than that, the shapes show */
  MARGIN = 12
};

struct _GrlCongestionPanel
{
  AdwBin parent;

  GrlDesignPage *page;
  GrlRunner *estimating;
  GrlDesign *asked; /* the design whose map is there or on its way */
  GrlCongestionMap *map;
  GrlScene *scene, *focus;
  gboolean has_point;
  GrlPoint point;
  GtkBox *content;
};

G_DEFINE_FINAL_TYPE (GrlCongestionPanel, grl_congestion_panel, ADW_TYPE_BIN)

static gboolean
is_on_show (GrlCongestionPanel *self)
{
  return gtk_stack_get_visible_child (self->page->sides) == GTK_WIDGET (self);
}

static void
add_text (GrlCongestionPanel *self, const char *text, const char *css_class)
{
  g_autofree char *printable = grl_text_printable (text);
  GtkLabel *label = grl_label_new (printable, css_class);

  g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_NONE, "wrap", TRUE, "wrap-mode",
                PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, "hexpand", TRUE, NULL);
  gtk_box_append (self->content, GTK_WIDGET (label));
}

static void
list_nets (GrlCongestionPanel *self, const GrlHotPlace *place)
{
  for (guint first = 0, end; first < place->nets->len; first = end)
    {
      g_autoptr (GString) lines = g_string_new (NULL);
      g_autofree char *heading = NULL;

      end = grl_hot_place_end_of_reason (place, first);
      heading =
          grl_pass_reason_phrase (grl_hot_place_net (place, first)->reason, (int) (end - first));
      for (guint i = first; i < MIN (end, first + MOST_LINES); i++)
        {
          g_autofree char *net =
              grl_passing_net_describe (grl_hot_place_net (place, i), self->map->design);

          g_string_append_printf (lines, "%s%s", i > first ? "\n" : "", net);
        }
      add_text (self, heading, "heading");
      add_text (self, g_string_append (lines, end > first + MOST_LINES ? "\n…" : "")->str,
                "detail");
    }
}

static void
show_place (GrlCongestionPanel *self)
{
  const GrlFindings *findings = grl_design_session_get_findings (self->page->session);
  gboolean are_current = findings != NULL && findings->design == self->map->design;
  g_autoptr (GrlHotPlace) place =
      grl_hot_place_new (self->map, are_current ? findings->alarms : NULL, self->point);
  g_autofree char *box = grl_box_to_microns (place->box, self->map->design->tech);
  g_autofree char *title = g_strdup_printf (_ ("At %s µm"), box);
  g_autoptr (GString) takers = g_string_new (NULL);

  self->focus = grl_draw_hot_place (self->scene, self->map->design, place);
  add_text (self, title, "heading");
  add_text (self, place->summary, NULL);
  for (guint i = 0; i < place->takers->len; i++)
    {
      g_autofree char *taker =
          grl_room_taker_describe (&g_array_index (place->takers, GrlRoomTaker, i));

      g_string_append_printf (takers, "%s%s", i > 0 ? "\n" : "", taker);
    }
  add_text (self, _ ("What takes the room"), "heading");
  add_text (self, takers->len > 0 ? takers->str : _ ("Nothing fixed takes a track here."),
            "detail");
  list_nets (self, place);
}

static void
list_hottest (GrlCongestionPanel *self)
{
  g_autoptr (GArray) hottest = grl_congestion_map_list_hottest (self->map, MOST_PLACES);

  add_text (self, _ ("Click a place to see which nets pass, why, and what takes the room."), NULL);
  if (hottest->len > 0)
    add_text (self, _ ("The fullest places"), "heading");
  for (int i = 0; i < grl_ints_len (hottest); i++)
    {
      g_autofree char *load = grl_tile_load_describe (&self->map->tiles[grl_ints_at (hottest, i)]);
      GrlPoint at =
          grl_box_centre (grl_congestion_map_tile_box (self->map, grl_ints_at (hottest, i)));
      g_autofree char *text = g_strdup_printf (
          _ ("%s\nAt %s, %s µm"), load, grl_tech_length (self->map->design->tech, at.x).text,
          grl_tech_length (self->map->design->tech, at.y).text);
      GtkWidget *button = gtk_button_new ();

      gtk_button_set_child (GTK_BUTTON (button), GTK_WIDGET (grl_label_new (text, "body")));
      gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "congestion.go");
      gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "i", grl_ints_at (hottest, i));
      gtk_box_append (self->content, button);
    }
}

static void
show (GrlCongestionPanel *self)
{
  g_autofree char *about = self->map != NULL ? grl_congestion_map_describe (self->map) : NULL;

  grl_box_empty (self->content);
  g_clear_pointer (&self->focus, grl_scene_unref);
  add_text (self, self->map != NULL ? about : _ ("Estimating…"), "detail");
  if (self->map != NULL)
    add_text (self, grl_congestion_key (), "detail");
  if (self->map != NULL && self->has_point)
    show_place (self);
  else if (self->map != NULL)
    list_hottest (self);
  gtk_widget_queue_draw (GTK_WIDGET (self->page->canvas));
}

static void
take_map (gpointer owner, gpointer map)
{
  GrlCongestionPanel *self = owner;

  if (map == NULL)
    return;
  self->map = grl_congestion_map_ref (map);
  self->scene = grl_draw_congestion (self->page->design_view->map, map);
  show (self);
}

static void
estimate (GrlTask *task, gpointer design)
{
  GrlCongestionMap *map = grl_congestion_map_new (design, grl_task_get_budget (task));

  grl_task_finish (task, take_map, map,
                   map != NULL ? (GDestroyNotify) grl_congestion_map_unref : NULL);
}

static void
forget (GrlCongestionPanel *self)
{
  g_clear_pointer (&self->asked, grl_design_unref);
  g_clear_pointer (&self->map, grl_congestion_map_unref);
  g_clear_pointer (&self->scene, grl_scene_unref);
  g_clear_pointer (&self->focus, grl_scene_unref);
}

/* The map is made only when somebody looks. */
static void
follow_page (GrlCongestionPanel *self)
{
  const GrlDesign *design = self->page->design_view->design;

  gtk_widget_queue_draw (GTK_WIDGET (self->page->canvas));
  if (!is_on_show (self) || design == self->asked)
    return;
  forget (self);
  self->asked = grl_design_ref (design);
  grl_runner_start (self->estimating, estimate, grl_design_ref (design),
                    (GDestroyNotify) grl_design_unref);
  show (self);
}

/* The page's key is of the pins' density. */
static void
on_switched (GrlCongestionPanel *self)
{
  gtk_widget_set_opacity (GTK_WIDGET (self->page->map_key), !is_on_show (self));
  gtk_widget_set_opacity (GTK_WIDGET (self->page->map_caption), !is_on_show (self));
  if (is_on_show (self))
    {
      grl_design_page_choose (self->page, (GrlLocation){ 0 }, FALSE);
      grl_picture_fit (grl_canvas_get_picture (self->page->canvas));
    }
  follow_page (self);
}

static GrlCongestionPanel *
panel_of (GrlDesignPage *page)
{
  GtkWidget *panel = gtk_stack_get_visible_child (page->sides);

  return GRL_IS_CONGESTION_PANEL (panel) && GRL_CONGESTION_PANEL (panel)->map != NULL
             ? GRL_CONGESTION_PANEL (panel)
             : NULL;
}

gboolean
grl_congestion_panel_aim (GrlDesignPage *page)
{
  GrlCongestionPanel *self = panel_of (page);
  GrlPicture *picture = grl_canvas_get_picture (page->canvas);

  if (self == NULL)
    return FALSE;
  if (grl_picture_get_camera (picture)->scale * self->map->size > LARGEST_TILE)
    grl_design_view_aim (page->design_view, picture, NULL);
  else
    grl_picture_set_scene (picture, self->scene);
  grl_picture_set_overlay (picture, GRL_OVERLAY_FOCUS, self->focus);
  grl_picture_set_overlay (picture, GRL_OVERLAY_SELECTION, NULL);
  return TRUE;
}

/* A click beside the die goes back to the list. */
gboolean
grl_congestion_panel_ask (GrlDesignPage *page, GrlPoint at)
{
  GrlCongestionPanel *self = panel_of (page);

  if (self == NULL)
    return FALSE;
  self->has_point = grl_box_holds (self->map->design->die, at.x, at.y);
  self->point = at;
  show (self);
  return TRUE;
}

static void
go (GSimpleAction *action, GVariant *tile, gpointer data)
{
  GrlCongestionPanel *self = data;

  gtk_widget_grab_focus (GTK_WIDGET (self->page->canvas));
  if (self->map != NULL)
    grl_congestion_panel_ask (self->page, grl_box_centre (grl_congestion_map_tile_box (
                                              self->map, g_variant_get_int32 (tile))));
}

static void
toggle (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GrlCongestionPanel *self = data;

  self->has_point = FALSE;
  gtk_stack_set_visible_child_name (self->page->sides, is_on_show (self) ? "fix" : "congestion");
  show (self);
}

GtkWidget *
grl_congestion_panel_new (GrlDesignPage *page)
{
  static const GActionEntry entries[] = { { "go", go, "i" }, { "toggle", toggle } };
  static const GrlKey keys[] = { { "h", "congestion.toggle" }, { NULL } };
  GrlCongestionPanel *self = g_object_new (GRL_TYPE_CONGESTION_PANEL, NULL);
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();

  self->page = page;
  g_action_map_add_action_entries (G_ACTION_MAP (actions), entries, G_N_ELEMENTS (entries), self);
  gtk_widget_insert_action_group (page->overview, "congestion", G_ACTION_GROUP (actions));
  grl_keys_add (page->overview, keys);
  grl_widget_watch (self, page, "changed", follow_page);
  grl_widget_watch (self, page->sides, "notify::visible-child", on_switched);
  return GTK_WIDGET (self);
}

static void
unroot (GtkWidget *widget)
{
  GrlCongestionPanel *self = GRL_CONGESTION_PANEL (widget);

  g_signal_handlers_disconnect_by_data (self->page->sides, self);
  g_signal_handlers_disconnect_by_data (self->page, self);
  grl_runner_cancel (self->estimating);
  GTK_WIDGET_CLASS (grl_congestion_panel_parent_class)->unroot (widget);
}

static void
finalize (GObject *object)
{
  grl_runner_abandon (GRL_CONGESTION_PANEL (object)->estimating);
  forget (GRL_CONGESTION_PANEL (object));
  G_OBJECT_CLASS (grl_congestion_panel_parent_class)->finalize (object);
}

static void
grl_congestion_panel_class_init (GrlCongestionPanelClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  GTK_WIDGET_CLASS (class)->unroot = unroot;
}

static void
grl_congestion_panel_init (GrlCongestionPanel *self)
{
  self->estimating = grl_runner_new (self);
  self->content = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                MARGIN / 2, "margin-start", MARGIN, "margin-end", MARGIN,
                                "margin-top", MARGIN, "margin-bottom", MARGIN, NULL);
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                                   GTK_POLICY_NEVER, "child", self->content, NULL));
}

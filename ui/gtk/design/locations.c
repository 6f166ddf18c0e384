#include "gtk/design/locations.h"

#include "model/words/title.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MOST_OUTLINED 2000 /* shapes; a power net has too many to paint in every frame */

static char *
title_of (GrlLand land, GrlLocation self)
{
  const GrlDesign *design = land.design_view->design;
  const GrlMarker *marker;
  int count;

  switch (self.kind)
    {
    case GRL_LOCATION_MARKER:
      marker = grl_markers_at (land.markers, self.index);
      return marker->plane == 0
                 ? g_strdup (grl_violation_in_words (marker->rule))
                 : g_strdup_printf (_ ("%s on %s"), grl_violation_in_words (marker->rule),
                                    grl_tech_plane_name (design->tech, marker->plane));
    case GRL_LOCATION_GROUP:
      return g_strdup (grl_marker_groups_at (land.groups, self.index)->title);
    case GRL_LOCATION_SQUARE:
      count = land.design_view->density->counts[self.index];
      return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%d pin", "%d pins", count), count);
    case GRL_LOCATION_NET:
      return g_strdup (grl_design_net (design, self.index)->name);
    case GRL_LOCATION_PIN:
      return grl_design_terminal_name (design, self.pin);
    case GRL_LOCATION_COMPONENT:
      return g_strdup (grl_design_component (design, self.index)->name);
    default:
      return g_strdup (self.kind == GRL_LOCATION_BOX ? _ ("Box") : "");
    }
}

static char *
describe_box (const GrlTech *tech, GrlBox box)
{
  g_autofree char *corners = grl_box_to_microns (box, tech);

  return g_strconcat (corners, " µm", NULL);
}

static GrlNumberText
to_hundredths (const GrlTech *tech, int length)
{
  return grl_number (round (100 * grl_tech_microns (tech, length)) / 100);
}

char *
grl_location_point (GrlLand land, GrlLocation self)
{
  const GrlTech *tech = land.design_view->design->tech;
  GrlPoint middle = grl_box_centre (grl_location_box (land, self));

  return g_strdup_printf (_ ("At %s, %s µm"), to_hundredths (tech, middle.x).text,
                          to_hundredths (tech, middle.y).text);
}

static char *
detail_of (GrlLand land, GrlLocation self)
{
  const GrlDesign *design = land.design_view->design;
  int number;

  switch (self.kind)
    {
    case GRL_LOCATION_NONE:
      return g_strdup ("");
    case GRL_LOCATION_GROUP:
      number = grl_ints_len (grl_marker_groups_at (land.groups, self.index)->members);
      return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%d marker", "%d markers", number),
                              number);
    case GRL_LOCATION_SQUARE:
      return grl_location_point (land, self);
    case GRL_LOCATION_NET:
      number = (int) grl_design_net (design, self.index)->terminals->len;
      return g_strdup_printf (
          g_dngettext (GETTEXT_PACKAGE, "Net of %d pin", "Net of %d pins", number), number);
    case GRL_LOCATION_PIN:
      number = grl_design_terminal_net (design, self.pin);
      return number == GRL_NONE
                 ? g_strdup (_ ("Pin on no net"))
                 : g_strdup_printf (_ ("Pin on net %s"), grl_design_net (design, number)->name);
    case GRL_LOCATION_COMPONENT:
      return g_strdup_printf (_ ("Instance of %s"),
                              grl_design_component (design, self.index)->macro->name);
    default:
      if (self.kind == GRL_LOCATION_MARKER
          && grl_markers_at (land.markers, self.index)->nets[0] != NULL)
        return g_strjoinv (", ", grl_markers_at (land.markers, self.index)->nets);
      return describe_box (design->tech, grl_location_box (land, self));
    }
}

char *
grl_location_title (GrlLand land, GrlLocation self)
{
  g_autofree char *title = title_of (land, self);

  return grl_text_printable (title);
}

char *
grl_location_detail (GrlLand land, GrlLocation self)
{
  g_autofree char *detail = detail_of (land, self);

  return grl_text_printable (detail);
}

static GArray *
list_shapes (const GrlDesign *design, GrlLocation self)
{
  GArray *shapes = grl_shapes_new ();

  if (self.kind == GRL_LOCATION_NET)
    grl_design_add_net_shapes (design, self.index, shapes);
  else if (self.kind == GRL_LOCATION_PIN)
    grl_design_add_terminal_shapes (design, self.pin, shapes);
  return shapes;
}

GrlBox
grl_location_box (GrlLand land, GrlLocation self)
{
  const GrlDesign *design = land.design_view->design;
  g_autoptr (GArray) shapes = list_shapes (design, self);

  if (self.kind == GRL_LOCATION_MARKER)
    return grl_markers_at (land.markers, self.index)->box;
  if (self.kind == GRL_LOCATION_GROUP)
    return grl_marker_groups_at (land.groups, self.index)->box;
  if (self.kind == GRL_LOCATION_SQUARE)
    return grl_density_square (land.design_view->density, self.index);
  if (self.kind == GRL_LOCATION_COMPONENT && grl_design_component (design, self.index)->placed)
    return grl_component_outline (grl_design_component (design, self.index));
  return self.kind == GRL_LOCATION_BOX ? self.box : grl_shapes_bounds (shapes);
}

/* Among the wires an outline alone is easily missed. */
static void
add_note (GrlScene *scene, GrlLand land, GrlLocation self, GrlRect at)
{
  g_autofree char *title = grl_location_title (land, self),
                  *detail = grl_location_detail (land, self);
  g_autofree char *text = g_strconcat (title, "\n", detail, NULL);

  if (!grl_rect_is_empty (at)
      && (self.kind == GRL_LOCATION_MARKER || self.kind == GRL_LOCATION_PIN))
    grl_scene_add (
        scene, (GrlFigure){ GRL_FIGURE_NOTE,
                            self.kind == GRL_LOCATION_MARKER ? GRL_INK_CONFLICT : GRL_INK_ACCENT,
                            GRL_ALL_LAYERS, at, text });
}

static void
add_guides (GrlScene *scene, const GrlDesignNet *net)
{
  for (guint i = 0; net->guides != NULL && i < MIN (net->guides->len, MOST_OUTLINED); i++)
    {
      const GrlShape *guide = grl_shapes_at (net->guides, i);

      grl_scene_add (scene,
                     (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_TINT, GRL_PLANE_LAYER (guide->plane),
                                  grl_rect_from_box (guide->box) });
    }
}

static GrlScene *
draw_group (GrlLand land, const GArray *members)
{
  GrlScene *scene = grl_scene_new_overlay (land.design_view->map);

  for (int i = 0; i < MIN (grl_ints_len (members), MOST_OUTLINED); i++)
    grl_scene_add (
        scene, (GrlFigure){ GRL_FIGURE_RING, GRL_INK_ACCENT, GRL_ALL_LAYERS,
                            grl_rect_from_box (
                                grl_markers_at (land.markers, grl_ints_at (members, i))->box) });
  return scene;
}

static GrlScene *
draw_one (GrlLand land, GrlLocation self)
{
  g_autoptr (GArray) shapes = list_shapes (land.design_view->design, self);
  GrlScene *scene = grl_scene_new_overlay (land.design_view->map);
  GrlFigure outline = { GRL_FIGURE_RECT, GRL_INK_ACCENT, GRL_ALL_LAYERS,
                        grl_rect_from_box (grl_location_box (land, self)) };

  add_note (scene, land, self, outline.at);
  if (self.kind == GRL_LOCATION_NET)
    add_guides (scene, grl_design_net (land.design_view->design, self.index));
  if (shapes->len == 0 || shapes->len > MOST_OUTLINED)
    {
      if (!grl_rect_is_empty (outline.at))
        grl_scene_add (scene, outline);
      return scene;
    }
  for (guint i = 0; i < shapes->len; i++)
    {
      outline.at = grl_rect_from_box (grl_shapes_at (shapes, i)->box);
      if (!GRL_PLANE_IS_CUT (grl_shapes_at (shapes, i)->plane))
        grl_scene_add (scene, outline);
    }
  return scene;
}

GrlScene *
grl_location_draw (GrlLand land, GrlLocation self)
{
  return self.kind == GRL_LOCATION_GROUP
             ? draw_group (land, grl_marker_groups_at (land.groups, self.index)->members)
             : draw_one (land, self);
}

static GrlLocation
find_marker (GrlLand land, const GrlCamera *camera, GrlPoint point)
{
  GrlLocation found = { 0 };

  for (guint i = 0; i < land.markers->len; i++)
    {
      GrlBox box = grl_markers_at (land.markers, i)->box;

      if (grl_rect_holds (grl_camera_enlarge (camera, box), point.x, point.y)
          && (found.kind == GRL_LOCATION_NONE
              || grl_box_area (box) < grl_box_area (grl_location_box (land, found))))
        found = (GrlLocation){ GRL_LOCATION_MARKER, (int) i };
    }
  return found;
}

/* As they are painted: power lies under the signals, and higher layers over lower ones. */
static int
prominence (const GrlDesign *design, const GrlShape *shape)
{
  return shape->plane
         + (shape->net == GRL_NONE || grl_design_net (design, shape->net)->regular ? GRL_N_PLANES
                                                                                   : 0);
}

static GrlLocation
find_shape (const GrlDesign *design, GrlPlaneMask planes, GrlPoint point)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) components = grl_ints_new ();
  const GrlShape *top = NULL;

  grl_design_find_shapes (design, grl_box_at (point), planes, G_MAXUINT, shapes);
  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      if ((shape->kind == GRL_SHAPE_PIN || shape->net != GRL_NONE)
          && (top == NULL || prominence (design, shape) > prominence (design, top)))
        top = shape;
    }
  if (top != NULL && top->kind == GRL_SHAPE_PIN)
    return (GrlLocation){ GRL_LOCATION_PIN, .pin = { top->owner, top->item } };
  if (top != NULL)
    return (GrlLocation){ GRL_LOCATION_NET, top->net };
  grl_design_find_components (design, grl_box_at (point), components);
  for (int i = 0; i < grl_ints_len (components); i++)
    if (grl_box_holds (
            grl_component_outline (grl_design_component (design, grl_ints_at (components, i))),
            point.x, point.y))
      return (GrlLocation){ GRL_LOCATION_COMPONENT, grl_ints_at (components, i) };
  return (GrlLocation){ 0 };
}

GrlLocation
grl_location_at (GrlLand land, GrlPicture *picture, GrlPoint point)
{
  const GrlCamera *camera = grl_picture_get_camera (picture);
  GrlLocation marker = find_marker (land, camera, point);

  if (marker.kind != GRL_LOCATION_NONE)
    return marker;
  if (grl_picture_get_scene (picture) == land.design_view->map)
    return (GrlLocation){ GRL_LOCATION_SQUARE,
                          grl_density_find (land.design_view->density, point) };
  return find_shape (land.design_view->design, grl_camera_planes (camera), point);
}

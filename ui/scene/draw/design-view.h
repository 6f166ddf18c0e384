/* The scenes of a whole design. From afar it is a map of pin density. Close up it is the real
 * shapes of just the part in view, so a frame costs the same however large the design is. */
#pragma once

#include "scene/draw/density.h"
#include "scene/picture.h"

/* May be made on any thread, and is then for one thread at a time. */
typedef struct
{
  GrlDesign *design;
  GrlDensity *density;
  GrlScene *map;
  gboolean prefers_shapes; /* to the map, even where they are too small to tell apart */

  /*< private >*/
  GrlScene *close_up;
  GrlBox covered;
  GrlPlaneMask planes;
} GrlDesignView;

GrlDesignView *grl_design_view_new (const GrlDesign *design);

/* For an edit of the model's design, at once: the shapes are its own, and the map the model's. */
GrlDesignView *grl_design_view_new_edited (const GrlDesignView *model, const GrlDesign *design);
void grl_design_view_free (GrlDesignView *self);

/* Gives a picture that shows one of the design view's scenes the one that suits its camera, with
 * `markers` in focus: an array of GrlMarker. With NULL, the focus stays as it is. */
void grl_design_view_aim (GrlDesignView *self, GrlPicture *picture, const GArray *markers);

/* As a filler or a tap has, which pictures do not name. */
gboolean grl_macro_has_only_supplies (const GrlMacro *macro);

/* Adds shapes of the design as a close-up has them, with the names of the pins. */
void grl_draw_design_shapes (GrlScene *scene, const GrlDesign *design, const GArray *shapes);

/* The planes of the layers that the camera does not hide. */
GrlPlaneMask grl_camera_planes (const GrlCamera *camera);

/* "Up to 31 pins in a square of 2.28 µm". */
char *grl_design_view_describe_map (const GrlDesignView *self);

/* "3 markers in the report", "3 violations found", or that none was. */
char *grl_describe_markers (const GArray *markers, gboolean are_reported);

/* `box`, grown if need be so that the camera shows it large enough to see and to click. */
GrlRect grl_camera_enlarge (const GrlCamera *camera, GrlBox box);

/* The whole units that cover it. */
GrlBox grl_box_from_rect (GrlRect rect);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlDesignView, grl_design_view_free)

#include "scene/draw/draw-tracks.h"

#include "base/ints.h"

#define MOST_TRACKS 2000 /* of a layer: no screen could tell more apart */

void
grl_draw_tracks (GrlScene *scene, const GrlTech *tech, GrlBox box, GrlPlaneMask planes)
{
  for (int layer = 1; layer <= tech->n_layers && !grl_box_is_empty (box); layer++)
    {
      GrlDirection way = tech->layers[layer].direction;
      gboolean is_level = way == GRL_HORIZONTAL;
      int low = is_level ? box.y0 : box.x0, high = is_level ? box.y1 : box.x1;
      g_autoptr (GArray) tracks = grl_ints_new ();

      if (planes & GRL_PLANE_BIT (GRL_METAL_PLANE (layer))
          && (high - low) / MOST_TRACKS < grl_tech_pitch (tech, layer))
        grl_tech_list_tracks (tech, layer, way, low, high, tracks);
      grl_ints_make_set (tracks);
      for (int i = 0; i < grl_ints_len (tracks); i++)
        {
          int at = grl_ints_at (tracks, i);

          grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_GHOST, layer,
                                             is_level ? (GrlRect){ box.x0, at, box.x1, at }
                                                      : (GrlRect){ at, box.y0, at, box.y1 } });
        }
    }
}

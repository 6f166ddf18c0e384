/* The places of a design that can be listed, pointed at and diagnosed. */
#pragma once

#include "scene/draw/design-view.h"

typedef enum
{
  GRL_LANDMARK_NONE,
  GRL_LANDMARK_MARKER,
  GRL_LANDMARK_SQUARE, /* of the map of pin density */
  GRL_LANDMARK_NET,
  GRL_LANDMARK_PIN,
  GRL_LANDMARK_COMPONENT,
  GRL_LANDMARK_BOX
} GrlLandmarkKind;

/* All zeros is none. */
typedef struct
{
  GrlLandmarkKind kind;
  int index;
  GrlPinRef pin;
  GrlBox box; /* of GRL_LANDMARK_BOX alone */
} GrlLandmark;

/* What landmarks are part of. It owns neither. */
typedef struct
{
  const GrlAtlas *atlas;
  const GArray *markers;
} GrlLand;

/* Both are printable. */
char *grl_landmark_title (GrlLand land, GrlLandmark self);
char *grl_landmark_detail (GrlLand land, GrlLandmark self);

/* Empty for what is not placed. */
GrlBox grl_landmark_box (GrlLand land, GrlLandmark self);

/* An overlay that outlines it, with the route guides of a net. */
GrlScene *grl_landmark_draw (GrlLand land, GrlLandmark self);

/* An array of GrlLandmark. For an empty `query`: the markers, or the densest squares if there are
 * none. Otherwise what the query names exactly, and then the markers and names that contain it. */
GArray *grl_landmarks_search (GrlLand land, const char *query);

/* What the picture shows at a point of its sheet. */
GrlLandmark grl_landmark_at (GrlLand land, GrlPicture *picture, GrlPoint point);

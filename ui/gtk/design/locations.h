/* The places of a design that can be listed, pointed at and diagnosed. */
#pragma once

#include "scene/draw/design-view.h"
#include "session/design/findings.h"

typedef enum
{
  GRL_LOCATION_NONE,
  GRL_LOCATION_MARKER,
  GRL_LOCATION_GROUP,  /* of markers */
  GRL_LOCATION_SQUARE, /* of the map of pin density */
  GRL_LOCATION_NET,
  GRL_LOCATION_PIN,
  GRL_LOCATION_COMPONENT,
  GRL_LOCATION_BOX
} GrlLocationKind;

/* All zeros is none. */
typedef struct
{
  GrlLocationKind kind;
  int index;
  GrlPinRef pin;
  GrlBox box; /* of GRL_LOCATION_BOX alone */
} GrlLocation;

/* What locations are part of. It owns nothing. */
typedef struct
{
  const GrlDesignView *design_view;
  const GArray *markers, *groups;
} GrlLand;

/* All are printable. The last is "At 1.2, 3.4 µm". */
char *grl_location_title (GrlLand land, GrlLocation self);
char *grl_location_detail (GrlLand land, GrlLocation self);
char *grl_location_point (GrlLand land, GrlLocation self);

/* Empty for what is not placed. */
GrlBox grl_location_box (GrlLand land, GrlLocation self);

/* An overlay that outlines it, with the route guides of a net. */
GrlScene *grl_location_draw (GrlLand land, GrlLocation self);

/* An array of GrlLocation. For an empty `query`: the markers, or the densest squares if there are
 * none. Otherwise what the query names exactly, and then the markers and names that contain it. */
GArray *grl_locations_search (GrlLand land, const char *query);

/* What the picture shows at a point of the design. */
GrlLocation grl_location_at (GrlLand land, GrlPicture *picture, GrlPoint point);

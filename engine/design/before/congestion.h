/* Where wires will crowd: an estimate of demand against capacity on a coarse grid, and what can be
 * said of one place. It proves nothing. docs/before-routing.md has the method. */
#pragma once

#include "design/before/alarm.h"
#include "design/before/escape.h"

/* What a marker of a global router's congestion report says. */
typedef struct
{
  GrlDirection direction; /* of the wires that do not fit */
  int capacity, usage;    /* both GRL_NONE if the report does not give them */
} GrlOverflow;

/* reported.c. FALSE for any other marker. */
gboolean grl_marker_get_overflow (const GrlMarker *marker, GrlOverflow *overflow);

/* Adds an alarm for the overflow in each direction that the design's reports have. */
void grl_alarms_add_reported (GPtrArray *alarms, const GrlDesign *design);

typedef struct
{
  int demand[2], capacity[2]; /* in wires, by GrlDirection */
} GrlTileLoad;

/* Never changes. */
typedef struct
{
  GrlDesign *design;
  int columns, rows;
  int size;           /* of a square tile; those at the top and the right take in what is left */
  GrlTileLoad *tiles; /* row by row, from the bottom */
  int n_guided;       /* the nets whose demand comes from their guides */
  int n_nets;

  /*< private >*/
  GrlRouterTerms *terms;
  GArray *uses;      /* ints: twice a tile, plus a direction; net by net */
  GArray *first_use; /* ints: by net, and one more */
} GrlCongestionMap;

/* congestion-map.c. NULL if the budget was spent. */
GrlCongestionMap *grl_congestion_map_new (const GrlDesign *design, const GrlBudget *budget);
GrlCongestionMap *grl_congestion_map_ref (const GrlCongestionMap *self);
void grl_congestion_map_unref (GrlCongestionMap *self);

/* The nearest tile, and a tile's box. */
int grl_congestion_map_find_tile (const GrlCongestionMap *self, GrlPoint at);
GrlBox grl_congestion_map_tile_box (const GrlCongestionMap *self, int tile);

/* The direction that is fuller, and its demand over its capacity. A tile without room counts as
 * having room for half a wire. */
GrlDirection grl_tile_load_direction (const GrlTileLoad *self);
double grl_tile_load_ratio (const GrlTileLoad *self);

/* "14 horizontal wires, room for 4", of that direction. */
char *grl_tile_load_describe (const GrlTileLoad *self);

/* A list of ints: up to `most` of the fullest tiles, of which no two are neighbours. */
GArray *grl_congestion_map_list_hottest (const GrlCongestionMap *self, guint most);

/* "An estimate, not a proof: …", with what it is made from. */
char *grl_congestion_map_describe (const GrlCongestionMap *self);

/* Appends the shapes that take tracks of the router's layers in a box. */
void grl_congestion_map_find_takers (const GrlCongestionMap *self, GrlBox box, GArray *shapes);

/* Adds to a list of ints the tracks across a box that one of those takes. */
void grl_congestion_map_list_taken (const GrlCongestionMap *self, const GrlShape *shape, GrlBox box,
                                    GArray *tracks);

/* Why a net passes a place, from the strongest reason. */
typedef enum
{
  GRL_PASSES_BOTTLENECK, /* it has to cross a proved bottleneck there */
  GRL_PASSES_PIN,        /* it has a pin there */
  GRL_PASSES_REPORTED,   /* the global router's report names it */
  GRL_PASSES_GUIDE,
  GRL_PASSES_BETWEEN, /* the place lies between its pins */
  GRL_PASSES_DETOUR,  /* the direct way is blocked */
  GRL_N_PASS_REASONS
} GrlPassReason;

typedef struct
{
  int net;
  GrlPassReason reason;
  GrlPinRef from, to; /* its nearest pins on either side; the same if it has only one near */
} GrlPassingNet;

/* Something that takes tracks there. */
typedef struct
{
  char *name;
  int layer, n_tracks;
  GrlBox box;
} GrlRoomTaker;

/* The answer to a click. */
typedef struct
{
  GrlBox box;
  GrlTileLoad load;
  GArray *nets;   /* of GrlPassingNet, by reason */
  GArray *takers; /* of GrlRoomTaker, the greediest first */
  char *summary;  /* sentences: the estimate, and what a report or a proof says of the place */
} GrlHotPlace;

/* hot-place.c. `alarms` are the design's, or NULL. */
GrlHotPlace *grl_hot_place_new (const GrlCongestionMap *map, const GPtrArray *alarms, GrlPoint at);
void grl_hot_place_free (GrlHotPlace *self);

static inline const GrlPassingNet *
grl_hot_place_net (const GrlHotPlace *self, guint i)
{
  return &g_array_index (self->nets, GrlPassingNet, i);
}

/* Just after the last net that has the reason of number `first`. */
guint grl_hot_place_end_of_reason (const GrlHotPlace *self, guint first);

/* "bottleneck", "pin", "reported", "guide", "between" or "detour"; and a translated heading, such
 * as "3 nets have a pin here". */
const char *grl_pass_reason_name (GrlPassReason reason);
char *grl_pass_reason_phrase (GrlPassReason reason, int n_nets);

/* "clk, from u1/A to PIN/clk"; "4 tracks: VDD on M5". */
char *grl_passing_net_describe (const GrlPassingNet *self, const GrlDesign *design);
char *grl_room_taker_describe (const GrlRoomTaker *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlCongestionMap, grl_congestion_map_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlHotPlace, grl_hot_place_free)

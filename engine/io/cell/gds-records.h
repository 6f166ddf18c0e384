/* A record is its length in two bytes, one of these, the type of its data, and the data. Numbers
 * are big-endian. */
#pragma once

#include "cell/mask/gds.h"

#define GRL_RECORD_HEAD 4
#define GRL_RECORD_MAX_DATA 65528

/* Beside those of GrlGdsKind. */
typedef enum
{
  GRL_RECORD_HEADER = 0x00,
  GRL_RECORD_BGNLIB = 0x01,
  GRL_RECORD_LIBNAME = 0x02,
  GRL_RECORD_UNITS = 0x03,
  GRL_RECORD_ENDLIB = 0x04,
  GRL_RECORD_BGNSTR = 0x05,
  GRL_RECORD_STRNAME = 0x06,
  GRL_RECORD_ENDSTR = 0x07,
  GRL_RECORD_LAYER = 0x0d,
  GRL_RECORD_DATATYPE = 0x0e,
  GRL_RECORD_XY = 0x10,
  GRL_RECORD_ENDEL = 0x11,
  GRL_RECORD_SNAME = 0x12,
  GRL_RECORD_TEXTTYPE = 0x16,
  GRL_RECORD_STRING = 0x19,
  GRL_RECORD_ELFLAGS = 0x26,
  GRL_RECORD_NODETYPE = 0x2a,
  GRL_RECORD_PROPATTR = 0x2b,
  GRL_RECORD_PROPVALUE = 0x2c,
  GRL_RECORD_BOXTYPE = 0x2e,
  GRL_RECORD_PLEX = 0x2f
} GrlRecordType;

typedef enum
{
  GRL_DATA_NONE = 0,
  GRL_DATA_INT16 = 2,
  GRL_DATA_INT32 = 3,
  GRL_DATA_REAL = 5,
  GRL_DATA_TEXT = 6
} GrlRecordData;

/* A real is a sign, a power of 16 in seven bits, and a fraction. */
#define GRL_REAL_BYTES 8
#define GRL_REAL_EXCESS 64
#define GRL_REAL_FRACTION_BITS 56

/* Whether the bytes start with a header record. */
gboolean grl_gds_recognise (GBytes *bytes);

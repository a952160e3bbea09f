// Package config is the typed model of caches, counters and containers, read from and written
// to XML, JSON and YAML. It imports nothing else of gridd, and opens files only in Load.
//
// Each attribute is declared once, by the tags of its struct field:
//
//	cfg      its name, then flags:
//	           key     names the element: an attribute in XML, an outer key elsewhere
//	           always  written even when it was not given
//	           fold    an enumeration that is read in any case
//	           jvm     tunes or names something that only a JVM has
//	           secret  a password, or a URL that may hold one
//	default  its value when it is not given
//	min      the lowest value allowed
//	in       the kinds of the enclosing element that have it; all when absent
//	item     the XML child element that holds each member of a list
//	mutable  the name under which it can be changed on a running cache
//	since    the schema version that introduced it, when later than 7.0
//
// All three formats are read into, and written from, one tree (node), so no element has a
// parser of its own.
package config

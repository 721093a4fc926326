/**
 * From the arrays that any file holds, and what it says of them, to a field's values on a grid.
 *
 * <p>{@code ArrayChoice} finds the array that is meant, and {@code ArrayAxes} what its axes are.
 * Where the file leaves doubt, {@code SuggestedCalls} writes the calls of the refusal. {@code
 * ArrayLoader} streams the chosen frame into (x, y, z) order, {@code PeriodicGrid} deals with an
 * end point or an odd size, and {@code Sides} gives the sides. {@code ArrayField} calls them all.
 *
 * <p>Every array with an axis of 4 or more points is a candidate, except coordinates, signals in
 * time, and a table of two or three columns whose length is not the grid's.
 */
@NullMarked
package org.dyngal.internal.format.array;

import org.jspecify.annotations.NullMarked;

using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Output;

namespace EnsembleCluster.Engine.Results;

/// <summary>A column of the replicates' table, and how it is read from a replicate's place or values.</summary>
internal sealed class Field
{
    private readonly Func<Position, double[], double>? number;
    private readonly Func<Position, double[], string?>? text;

    private Field(Column column, Func<Position, double[], double>? number, Func<Position, double[], string?>? text)
    {
        Column = column;
        this.number = number;
        this.text = text;
    }

    public Column Column { get; }

    /// <summary>Whether it follows from the replicate's place alone, so that a failed replicate has it too.</summary>
    public bool IsOfPlace { get; private init; }

    /// <summary>The value that every replicate will store, if that is known before the run.</summary>
    public double? Foreseen { get; private init; }

    /// <summary>Whether it is a fact of the round's web, and so the same wherever that web is used.</summary>
    public bool IsOfRound { get; private init; }

    public static Field Count(string name, Func<Position, double> of) =>
        new(Column.Count(name), (at, _) => of(at), null) { IsOfPlace = true };

    public static Field Number(string name, Func<Position, double> of) =>
        new(Column.Number(name), (at, _) => of(at), null) { IsOfPlace = true };

    public static Field Text(string name, Func<Position, string> of) =>
        new(Column.Text(name), null, (at, _) => of(at)) { IsOfPlace = true };

    public static Field Count(string name, Func<Position, double[], double> of) => new(Column.Count(name), of, null);

    public static Field Number(string name, Func<Position, double[], double> of) => new(Column.Number(name), of, null);

    public static Field Text(string name, Func<Position, double[], string?> of) => new(Column.Text(name), null, of);

    public static Field Of(Response response) => Number(response.Name, response.Of);

    /// <summary>A field for each stored value in turn. A replicate that stored fewer has the rest missing.</summary>
    public static IEnumerable<Field> Stored(int first, params IEnumerable<Column> columns) => columns.Select(
        (column, place) => new Field(
            column, (_, values) => first + place < values.Length ? values[first + place] : double.NaN, null));

    /// <summary>The same field, where it is to be read from a part of what is stored.</summary>
    public Field Within(Func<double[], double[]> part) => IsOfPlace ? this : new(
        Column,
        number is null ? null : (at, values) => number(at, part(values)),
        text is null ? null : (at, values) => text(at, part(values)))
    { Foreseen = Foreseen, IsOfRound = IsOfRound };

    /// <inheritdoc cref="Foreseen"/>
    public Field Always(double value) => new(Column, number, text) { Foreseen = value };

    /// <inheritdoc cref="IsOfRound"/>
    public Field OfRound() => new(Column, number, text) { IsOfRound = true };

    /// <summary>For a numeric column.</summary>
    public double NumberAt(Position position, double[] values) => number!(position, values);

    /// <summary>For a column of text.</summary>
    public string? TextAt(Position position, double[] values) => text!(position, values);

    /// <param name="values">Null for a failed replicate.</param>
    public void Write(Position position, double[]? values, RowBatch row)
    {
        var isKnown = IsOfPlace || values is not null;
        if (number is not null)
        {
            row.Add(isKnown ? number(position, values ?? []) : double.NaN);
        }
        else
        {
            row.Add(isKnown ? text!(position, values ?? []) : null);
        }
    }
}

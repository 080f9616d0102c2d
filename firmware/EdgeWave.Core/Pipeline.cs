using System.Collections;

namespace EdgeWave.Core
{
    internal delegate bool Condition();

    /// <summary>A few assignments between two stages.</summary>
    internal delegate void Glue();

    /// <summary>A second's work, in order: what the alarm needs, what it can do without, the decision, and what may wait until after it.</summary>
    internal sealed class Pipeline
    {
        public readonly ArrayList Entries = new ArrayList();

        /// <summary>From this entry on, a second whose time has run out can still be decided.</summary>
        public int FirstOptional;

        public int Decision;

        /// <param name="stage">Runs to its end.</param>
        /// <param name="when">Asked once, when the stage's turn comes.</param>
        public Pipeline Then(Stage stage, Condition when = null) => Add(new Entry { Stage = stage, When = when });

        public Pipeline Then(Glue glue, Condition when = null) => Add(new Entry { Glue = glue, When = when });

        public Pipeline ThenIfTimeAllows(Stage stage, Condition when)
        {
            FirstOptional = FirstOptional == 0 ? Entries.Count : FirstOptional;
            return Then(stage, when);
        }

        public Pipeline ThenDecide(Stage decision)
        {
            Decision = Entries.Count;
            return Then(decision);
        }

        public Pipeline ThenRepeatFrom(Stage stage, Condition when)
        {
            int target = 0;
            while (((Entry)Entries[target]).Stage != stage)
            {
                target++;
            }

            return Add(new Entry { When = when, Next = target });
        }

        private Pipeline Add(Entry entry)
        {
            Entries.Add(entry);
            return this;
        }

        internal sealed class Entry
        {
            public Stage Stage;
            public Glue Glue;
            public Condition When;

            /// <summary>With neither stage nor glue: the entry to go back to.</summary>
            public int Next;
        }
    }
}

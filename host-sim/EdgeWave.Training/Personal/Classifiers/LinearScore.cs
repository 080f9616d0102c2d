namespace EdgeWave.Training.Personal.Classifiers;

/// <summary>The log-odds of the target class. Every classifier here ends as one of these, which is all that the device needs.</summary>
internal sealed record LinearScore(double[] Weights, double Bias)
{
    public double Of(double[] features)
    {
        double sum = Bias;
        for (int i = 0; i < features.Length; i++)
        {
            sum += Weights[i] * features[i];
        }

        return sum;
    }
}
